# scripts/demo on layers of the user's own: formats, reference systems, odd names and odd rows.
use strict;
use warnings;

use Cwd qw(getcwd);
use FrechetTest qw(start_node require_postgis create_extensions);
use IO::Compress::Zip;
use IPC::Cmd qw(can_run);
use IPC::Run;
use JSON::PP qw(decode_json);
use PostgreSQL::Test::Utils;
use Test::More;

require_postgis();
can_run('ogr2ogr') or plan skip_all => 'ogr2ogr is not installed';

my $root = getcwd();
my $folder = PostgreSQL::Test::Utils::tempdir;
my $node = start_node('demo', 'client_min_messages = warning');
create_extensions($node);

# Runs a command in the folder of the files, and gives its exit status and all that it printed.
sub run_there
{
	my @command = @_;
	local @ENV{qw(PGHOST PGPORT PGDATABASE)} = ($node->host, $node->port, 'postgres');
	IPC::Run::run(\@command, '<', \undef, '>&', \my $output, init => sub { chdir $folder or die "$!\n" });
	return $? >> 8, $output;
}

sub convert
{
	my @arguments = @_;
	my ($status, $output) = run_there('ogr2ogr', @arguments);
	BAIL_OUT("ogr2ogr @arguments: $output") if $status;
	return;
}

# A CSV file with a row for each name and WKT.
sub write_layer
{
	my ($file, @rows) = @_;
	append_to_file("$folder/$file", join '', "name,WKT\n", map {qq{$_->[0],"$_->[1]"\n}} @rows);
	return;
}

# A ring through these offsets, in metres from a place in UTM zone 32.
sub ring
{
	my @offsets = @_;
	push @offsets, @offsets[ 0, 1 ];
	my @points = map { (500_000 + $offsets[ 2 * $_ ]) . ' ' . (5_000_000 + $offsets[ 2 * $_ + 1 ]) } 0 .. $#offsets / 2;
	return '(' . join(',', @points) . ')';
}

sub parcel
{
	my ($x, $height) = @_;
	return ring($x, 0, $x + 30, 0, $x + 30, $height, $x, $height);
}

sub demo
{
	my @arguments = @_;
	$node->safe_psql('postgres', <<~'SQL');
		DROP TABLE IF EXISTS features, old_shapes, new_shapes, comparison, results, changes CASCADE;
		DROP FUNCTION IF EXISTS reason_to_skip, from_geopackage, gdal_types, qgis_style;
		SQL
	return run_there("$root/test/demo.sh", @arguments);
}

# The rows of a query on the GeoPackage, a space between them.
sub result
{
	my ($query) = @_;
	my (undef, $rows) = run_there(qw(ogr2ogr -f CSV /vsistdout/ changes.gpkg -sql), $query);
	my (undef, @rows) = split /\r?\n/, $rows =~ tr/"//dr;
	return join ' ', map {s/,$//r} @rows if $rows =~ /\A[^,]*,\r?\n/;    # an old GDAL pads a single column
	return "@rows";
}

sub counts_are
{
	my ($name, $expected, @arguments) = @_;
	unlink "$folder/changes.gpkg";
	my ($status, $output) = demo(@arguments);
	my $counts = join ' ', $output =~ /^ (?:unchanged|changed|added|removed) +[|] +(\d+)$/mg;
	is("$status: $counts", "0: $expected", $name) or diag($output);
	return $output;
}

sub is_refused
{
	my ($name, $message, @arguments) = @_;
	unlink "$folder/changes.gpkg";
	my ($status, $output) = demo(@arguments);
	my $written = -e "$folder/changes.gpkg" ? 'a file' : 'nothing';
	return like("$status, $written: $output", qr/\A1, nothing: .*$message/s, "$name is refused");
}

# One parcel is begun elsewhere, wound the other way and 0.2 m off, one has a new hair-thin hole,
# one grew by 4 m, one is gone, and one is new. That one overlaps the one that is gone by a hair.
write_layer('old.csv', map { [ $_->[0], "POLYGON($_->[1])" ] }
	[ 'Zürich', parcel(0, 20) ], [ 'holed', parcel(50, 20) ], [ 'grown', parcel(100, 20) ], [ 'gone', parcel(150, 20) ]);
write_layer('new.csv', map { [ $_->[0], "POLYGON($_->[1])" ] }
	[ 'built', parcel(179.9, 20) ], [ 'grown', parcel(100, 24) ],
	[ 'holed', parcel(50, 20) . ',' . ring(55, 5, 75, 5, 75, 5.01) ],
	[ 'Zürich', ring(30.2, 20, 30.2, 0, 0.2, 0, 0.2, 20) ]);
for my $name (qw(old new))
{
	convert("$name.gpkg", "$name.csv", qw(-select name -a_srs EPSG:32632));
	convert("${name}_shape.shp", "$name.gpkg", qw(-lco ENCODING=ISO-8859-1));
	convert("$name.geojson", "$name.gpkg", qw(-t_srs EPSG:4326));
}
my $STATUSES = q{SELECT status, printf('%.1f', distance) AS d, json_extract(old_attributes, '$.name') AS o,
	json_extract(new_attributes, '$.name') AS n FROM changes};
my $RIGHT = 'unchanged,0.2,Zürich,Zürich unchanged,0.0,holed,holed changed,4.0,grown,grown '
  . 'removed,0.0,gone, added,0.0,,built';

like(counts_are('two GeoPackages', '2 1 1 1', qw(old.gpkg new.gpkg 0.5)), qr/in the unit of .*32N: metre\n/,
	'the unit is named');
is(result($STATUSES), $RIGHT, 'each shape has its status, distance and attributes');
is(result(q{SELECT old_fid, new_fid, ST_MaxY(geom) - ST_MinY(geom) AS y, ST_SRID(geom) AS s FROM leashes}),
	'3,2,4,32632', 'the changed one has its leash');
is(result(q{SELECT edition, source_fid, change, round(length) AS l FROM differences}),
	'old,3,changed,30 old,4,removed,100 new,1,added,100 new,2,changed,38', 'and the stretches that differ are listed');
is(result(q{SELECT f_table_name, useAsDefault, styleQML LIKE '%attr="change"%SimpleFill%' AS fills
	FROM layer_styles WHERE f_table_schema = '' AND f_geometry_column = 'geom'}),
	'changes,1,1 differences,1,0', 'two layers have a default style');

for my $files ([qw(old.geojson new.geojson)], [qw(old_shape.shp new.geojson)])
{
	counts_are("@{$files}, in metres", '2 1 1 1', @{$files}, 0.5);
	is(result($STATUSES), $RIGHT, "@{$files}: the same rows");
}
convert(qw(other_zone.gpkg new.gpkg -t_srs EPSG:32633));
counts_are('two projections', '2 1 1 1', qw(old.gpkg other_zone.gpkg 0.5));
convert(qw(feet.gpkg old.gpkg -t_srs), '+proj=utm +zone=32 +datum=WGS84 +units=ft');
like(counts_are('feet', '1 2 1 1', qw(feet.gpkg new.gpkg 0.5)), qr/: foot\n/, 'and that unit is named');

convert(qw(bound.gpkg old.gpkg -a_srs), '+proj=utm +zone=32 +ellps=bessel +towgs84=598,74,418,0.2,0.05,-2.5,6.7');
like(counts_are('TOWGS84', '4 0 0 0', qw(bound.gpkg bound.gpkg 0.5)), qr/in the unit of .*: metre\n/, 'is projected');
like(counts_are('Web Mercator', '2 1 1 1', qw(--old-crs EPSG:3857 --new-crs EPSG:3857 old.csv new.csv 0.5)),
	qr/Web Mercator is not a metre on the ground/, 'has its warning');

like(counts_are('no reference systems', '2 1 1 1', qw(old.csv new.csv 0.5)), qr/neither file names/, 'and that is said');
is_refused('one reference system', 'new.csv names no reference system.*--new-crs', qw(old.gpkg new.csv 0.5));
counts_are('one that is given', '2 1 1 1', qw(--new-crs EPSG:32632 old.geojson new.csv 0.5));
convert(qw(metres.geojson new.csv));
is_refused('metres in GeoJSON', 'not longitude and latitude.*--new-crs', qw(old.gpkg metres.geojson 0.5));
is_refused('an unknown system', 'knows no reference system', qw(--new-crs nonsense old.gpkg new.csv 0.5));

convert(qw(both.gpkg old.gpkg -nln), q{before '17});
convert(qw(-update both.gpkg new.gpkg -nln), 'after (draft)');
convert(qw(-update new.gpkg new.csv -nln notes -nlt NONE));
is_refused('a file of several layers', q{--old-layer:\n(?=.*before '17)(?=.*after [(]draft[)])}, qw(both.gpkg new.gpkg 0.5));
is_refused('an unknown layer', 'has no layer before,', qw(--old-layer before both.gpkg new.gpkg 0.5));
counts_are('two layers of one file', '2 1 1 1',
	'--old-layer', q{before '17}, '--new-layer', 'after (draft)', qw(both.gpkg both.gpkg 0.5));

my $odd = q{-a b'"$(touch x);é%.csv};
append_to_file("$folder/$odd", slurp_file("$folder/old.csv"));
counts_are('an odd file name', '2 1 1 1', $odd, qw(new.csv 0.5));

append_to_file("$folder/$_.csv", slurp_file("$folder/old.csv") =~ s/WKT/$_/r) for qw(geometry geom);
counts_are('columns named geometry and geom', '4 0 0 0', qw(geometry.csv geom.csv 0.5));
my $zip = IO::Compress::Zip->new("$folder/folder.zip", Name => '__MACOSX/a folder/._old.shp');
for my $suffix (qw(shp shx dbf prj cpg))
{
	$zip->newStream(Name => "a folder/old.$suffix");
	$zip->print(slurp_file("$folder/old_shape.$suffix"));
}
$zip->close;
counts_are('a zipped folder', '2 1 1 1', qw(folder.zip new.gpkg 0.5));

my $attributes = <<~'JSON' =~ tr/\n//dr;
	{"a": "[12] see [13]", "b": "[007]", "c": "[nan]", "d": "2020/01/02", "e": "", "f": null, "g": 0.30000000000000004,
	"h": 9007199254740993, "i": true, "j": {"k": [1, 2]}, "l": ["a", "b,c"], "fid": "x", "it's \"--\n": "\\.\r\n\"ü"}
	JSON
append_to_file("$folder/values.geojson",
	qq({"type": "Feature", "properties": $attributes, "geometry": {"type": "Point", "coordinates": [9, 45]}}));
counts_are('odd values', '1 0 0 0', qw(values.geojson values.geojson 0.5));
my $kept = pack 'H*', result('SELECT hex(new_attributes) FROM changes');
is_deeply(decode_json($kept), decode_json($attributes), 'are kept');
like($kept, qr/: 0[.]30000000000000004,/, 'to the last digit');

unlink "$folder/old_shape.cpg";
is_refused('an unnamed encoding', 'old_shape.shp is not UTF-8.*--encoding', qw(old_shape.shp new.gpkg 0.5));
counts_are('a named one', '2 1 1 1', qw(--encoding WINDOWS-1252 old_shape.shp new.gpkg 0.5));
is(result($STATUSES), $RIGHT, 'and its text is right');

my @odd_rows = (
	[ 'empty', 'POLYGON EMPTY' ], [ 'none', '' ], [ 'point', 'POINT(500000 5000000)' ],
	[ 'line', 'LINESTRING' . parcel(0, 20) ],
	[ 'mixed', 'GEOMETRYCOLLECTION(POINT(500000 5000000),POLYGON(' . parcel(0, 20) . '))' ],
	[ 'flat', 'POLYGON(' . ring(0, 90, 9, 90) . ')' ], ([ 'twin', 'POLYGON(' . parcel(50, 20) . ')' ]) x 3);
write_layer('odd_old.csv', @odd_rows, [ 'bow tie', 'POLYGON(' . ring(0, 0, 30, 20, 30, 0, 0, 20) . ')' ]);
write_layer('odd_new.csv', @odd_rows[ 5 .. 7 ], [ 'bow tie', 'POLYGON(' . ring(0, 0, 30, 23, 30, 0, 0, 20) . ')' ]);
for my $options ([], [qw(--old-crs EPSG:32632 --new-crs EPSG:32632)])
{
	like(counts_are('odd rows', '3 1 0 3', @{$options}, qw(odd_old.csv odd_new.csv 0.5)),
		qr/^ old +[|] +2 [|] its geometry is empty or unreadable$/m, 'those that are skipped are counted');
	is(result('SELECT edition, source_fid FROM skipped'), 'old,1 old,2 old,5', 'and listed');
}
write_layer('mixtures.csv', $odd_rows[4]);
is_refused('a layer of mixtures', 'no row of mixtures.csv .* mixes areas', qw(old.csv mixtures.csv 0.5));

# A parcel is split, two are merged, a road is cut in two, and a well is moved.
write_layer('mixed_old.csv', [ 'split', 'POLYGON(' . parcel(0, 20) . ')' ], [ 'west', 'POLYGON(' . parcel(50, 20) . ')' ],
	[ 'east', 'POLYGON(' . parcel(80, 20) . ')' ], [ 'road', 'LINESTRING(0 0,90 0)' ], [ 'well', 'POINT(5 50)' ]);
write_layer('mixed_new.csv', [ 'south', 'POLYGON(' . parcel(0, 8) . ')' ],
	[ 'north', 'POLYGON(' . ring(0, 8, 30, 8, 30, 20, 0, 20) . ')' ],
	[ 'merged', 'POLYGON(' . ring(50, 0, 110, 0, 110, 20, 50, 20) . ')' ],
	[ 'road 1', 'LINESTRING(0 0,40 0)' ], [ 'road 2', 'LINESTRING(40 0,90 0)' ], [ 'well', 'POINT(8 46)' ]);
counts_are('a mixed layer', '0 7 0 0', qw(--max-shift 6 mixed_old.csv mixed_new.csv 0.25));
is(result(q{SELECT change, old_fid, new_fid, dx, dy FROM changes}),
	'split,1,1,, split,1,2,, merged,2,3,, merged,3,3,, recut,4,4,, recut,4,5,, moved,5,6,3,-4', 'has the finer changes');

append_to_file("$folder/wells_$_->[0].csv", "x,y\n$_->[1]")
  for [ 'old', "500000,5000000\n500050,5000000\n500100,5000000\n500150,5000000\n" ],
  [ 'new', "500002,4999999\n500052,4999999\n500102,4999999\n500150,5000000\n" ];
like(counts_are('an offset', '1 3 0 0', qw(wells_old.csv wells_new.csv 0.5)),
	qr/moved alike: 3 of 4, by an offset of dx = 2.000, dy = -1.000/, 'is told');
convert("wells_$_.geojson", "wells_$_.csv", qw(-oo X_POSSIBLE_NAMES=x -oo Y_POSSIBLE_NAMES=y -s_srs EPSG:32632 -t_srs EPSG:4326))
  for qw(old new);
counts_are("and removed from a $_ file", '3 1 0 0', '--remove-offset', "wells_old.$_", "wells_new.$_", qw(0.01 --max-shift 5))
  for qw(csv geojson);

write_layer('nothing.csv');
counts_are('an empty layer', '0 0 4 0', qw(nothing.csv new.csv 0.5));

convert(qw(deleted.shp old.gpkg));
my $table = slurp_file("$folder/deleted.dbf");
substr $table, unpack('x8 v', $table), 1, '*';
unlink "$folder/deleted.dbf";
append_to_file("$folder/deleted.dbf", $table);
counts_are('a row that is marked as deleted', '1 1 2 1', qw(deleted.shp new.gpkg 0.5));
{
	mkdir "$folder/bin";
	append_to_file("$folder/bin/ogrinfo", "#!/bin/sh\n'" . can_run('ogrinfo') . qq{' "\$@" | sed 's/Count: 4/Count: 5/'\n});
	chmod 0755, "$folder/bin/ogrinfo";
	local $ENV{PATH} = "$folder/bin:$ENV{PATH}";
	is_refused('a row that got lost', 'old.gpkg has 5 rows, but 4 were read', qw(old.gpkg new.gpkg 0.5));
}

is_refused('a missing file', 'there is no file lost.gpkg', qw(old.gpkg lost.gpkg 0.5));
append_to_file("$folder/text.gpkg", 'no layer');
is_refused('a file that is no layer', 'GDAL cannot read text.gpkg', qw(old.gpkg text.gpkg 0.5));
append_to_file("$folder/wide.csv", "\xff\xfen\0");
is_refused('a file in UTF-16', 'wide.csv is in UTF-16', qw(old.gpkg wide.csv 0.5));
truncate "$folder/new_shape.shp", 300;
is_refused('a file that is cut short', 'could not read .* all of new_shape.shp', qw(old.gpkg new_shape.shp 0.5));
is_refused("an EPS of $_", 'EPS must be a number', 'old.gpkg', 'new.gpkg', $_) for '-1', '0,5', '1; DROP TABLE features';

my $before = slurp_file("$folder/old.gpkg");
is_refused('an output that exists', 'old.gpkg exists already', qw(--output old.gpkg old.gpkg new.gpkg 0.5));
demo(qw(--output first.gpkg old.gpkg new.gpkg 0.5));
ok(-s "$folder/first.gpkg" && slurp_file("$folder/old.gpkg") eq $before, 'one that does not is written, and no other');
append_to_file("$folder/changes.gpkg", 'mine');
demo(qw(old.gpkg new.gpkg 0.5));
ok(-s "$folder/changes-2.gpkg" && slurp_file("$folder/changes.gpkg") eq 'mine', 'the default name gives way');

done_testing();
