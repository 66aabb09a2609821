# Partitions on two other servers: what is sent to them, that they use their indexes, and the rows.
use strict;
use warnings;

use FrechetTest qw(start_node require_postgis create_extensions load_data);
use PostgreSQL::Test::Utils;
use Test::More;

require_postgis();

my $head = start_node('head');
my @shards = map {
	start_node("shard$_", q(shared_preload_libraries = 'auto_explain'), 'auto_explain.log_min_duration = 0')
} 0, 1;

sub query
{
	my ($sql) = @_;
	return $head->safe_psql('postgres', $sql);
}

sub add_shard
{
	my ($number) = @_;
	my $shard = $shards[$number];
	my ($host, $port) = ($shard->host, $shard->port);

	create_extensions($shard);
	$shard->safe_psql('postgres', <<~'SQL');
		CREATE TABLE parcels (id text, geom geometry);
		CREATE INDEX boxes ON parcels USING gist (geom);
		SQL
	query(<<~"SQL");
		CREATE SERVER shard$number FOREIGN DATA WRAPPER postgres_fdw OPTIONS (
			host '$host', port '$port', dbname 'postgres', extensions 'frechet_closed, postgis',
			use_remote_estimate 'true', async_capable 'true', batch_size '1000');
		CREATE USER MAPPING FOR CURRENT_USER SERVER shard$number;
		CREATE FOREIGN TABLE parcels$number PARTITION OF parcels
			FOR VALUES WITH (MODULUS 2, REMAINDER $number) SERVER shard$number OPTIONS (table_name 'parcels');
		SQL
	return;
}

# The query reads the table that stands for %s: the shards, or a local copy without an index.
sub check
{
	my ($name, $query, $remote_sql, $index, $table) = @_;
	my $sharded = sprintf $query, $table // 'parcels';
	my @sent = grep {/$remote_sql/} query("EXPLAIN (VERBOSE) $sharded") =~ /Remote SQL: .*/g;
	my @offsets = map { -s $_->logfile } @shards;
	my $rows = query($sharded);

	is(scalar @sent, 2, "$name is sent to both shards");
	ok($rows ne '' && $rows eq query(sprintf $query, 'counties_2023'), "$name gives the rows of a local scan");
	like(slurp_file($shards[$_]->logfile, $offsets[$_]), qr/Index Scan (?:using|on) $index/,
		"$name uses $index on shard $_") for 0, 1;
	return;
}

create_extensions($head);
load_data($head, $_) for 'counties_2017', 'counties_2023';
query('CREATE EXTENSION postgres_fdw; CREATE TABLE parcels (id text, geom geometry) PARTITION BY HASH (id)');
add_shard($_) for 0, 1;
query(<<~'SQL');
	INSERT INTO parcels TABLE counties_2023;
	CREATE TABLE probes AS SELECT * FROM counties_2017 ORDER BY id LIMIT 5;
	ANALYZE parcels, probes;
	SQL
$_->safe_psql('postgres', 'ANALYZE parcels') for @shards;

my $shape = query(q{SELECT format('%L::geometry', geom) FROM probes WHERE id = '01001'});
my $eps = query("SELECT geom <~~> $shape FROM counties_2023 ORDER BY 1 OFFSET 2 LIMIT 1");

check('the plain call', "SELECT id FROM %s WHERE frechet_closed_leq(geom, $shape, $eps) ORDER BY id",
	qr/WHERE .*frechet_closed_leq/, 'boxes');
check('a call with options',
	"SELECT id FROM %s WHERE frechet_closed_leq($shape, geom, $eps, direction => 'any', holes => false) ORDER BY id",
	qr/WHERE .*frechet_closed_leq.*'any'/, 'boxes');
check('a ball', "SELECT id FROM %s WHERE geom <~~ frechet_closed_ball($shape, $eps) ORDER BY id",
	qr/WHERE .*frechet_closed_in_ball\(geom, '<geometry 0 area/, 'boxes');
check('a join with a local table',
	'SELECT p.id, s.id FROM probes p JOIN %s s ON frechet_closed_leq(p.geom, s.geom, 0.02) ORDER BY 1, 2',
	qr/WHERE .*frechet_closed_leq\(\$1/, 'boxes');

$_->safe_psql('postgres', 'CREATE INDEX extents ON parcels USING gist (geom gist_frechet_geometry_ops)') for @shards;
check('the plain call, with our class,', "SELECT id FROM %s WHERE frechet_closed_leq(geom, $shape, $eps) ORDER BY id",
	qr/WHERE .*frechet_closed_leq/, 'extents');

sub check_nearest
{
	my ($order, $operator, $index) = @_;
	my $each = join ' UNION ALL ', map {"(SELECT * FROM parcels$_ ORDER BY $order LIMIT 5)"} 0, 1;
	my $limit = $operator eq '<~*~>' ? '' : 'LIMIT 5';
	return check("a search for the nearest by $operator", "SELECT id FROM %s ORDER BY $order LIMIT 5",
		qr/ORDER BY .*\Q$operator\E.*$limit/, $index, "($each) AS candidates");
}

my $nearest = "SELECT id FROM %s ORDER BY geom <~~> $shape LIMIT 5";
check_nearest("geom <~~> $shape", '<~~>', 'extents');

# The counties' outlines serve as lines.
$_->safe_psql('postgres', <<~'SQL') for @shards;
	CREATE INDEX ends ON parcels USING gist (ST_Boundary(geom) gist_frechet_open_geometry_ops);
	CREATE INDEX forms ON parcels USING gist (geom gist_frechet_form_geometry_ops);
	ANALYZE parcels;
	SQL
my $line = "ST_Boundary($shape)";
check_nearest("geom <~*~> $shape", '<~*~>', 'forms');
check_nearest("ST_Boundary(geom) |~~| $line", '|~~|', 'ends');
check('the predicate for lines', "SELECT id FROM %s WHERE frechet_open_leq(ST_Boundary(geom), $line, 0.5, 'any') ORDER BY id",
	qr/WHERE .*frechet_open_leq/, 'ends');
check('a partial match',
	"SELECT id FROM %s WHERE frechet_partial_leq(ST_LineSubstring(ST_GeometryN($line, 1), 0.1, 0.15), geom, 0.02) ORDER BY id",
	qr/WHERE .*frechet_partial_leq/, 'boxes');

# The join by tiles, with the statements of the manual. The counties are scaled and moved to suit it.
my ($recipe) = slurp_file('docs/sharding.md') =~ /^## Joining two large tables$(.*?)^## /ms;
my ($on_shards, $on_head, $for_each_shard, $fill, $join) = $recipe =~ /^```pgsql\n(.*?)^```/msg;
$_->safe_psql('postgres', $on_shards) for @shards;
query($on_head . $for_each_shard . $for_each_shard =~ s/0/1/gr . <<~"SQL");
	CREATE TABLE old_parcels AS SELECT id, ST_Scale(geom, 25, 25) AS geom FROM counties_2017;
	CREATE TABLE new_parcels AS SELECT id, ST_Translate(ST_Scale(geom, 25, 25), 0.2, -0.2) AS geom FROM counties_2023;
	CREATE INDEX ON new_parcels USING gist (geom);
	$fill
	SQL
$_->safe_psql('postgres', 'ANALYZE old_tiled, new_tiled') for @shards, $head;

my @matches = sort split /\n/, query($join);
my $plan = query($join =~ s/^SELECT/EXPLAIN (VERBOSE) SELECT/mr);
is(scalar(() = $plan =~ /Remote SQL: .* JOIN .*frechet_closed_leq/g), 2, 'a join by tiles runs on both shards');
cmp_ok(scalar @matches, '>', 2500, 'it finds most counties');
is_deeply(\@matches, [ sort split /\n/, query($join =~ s/o[.]tile = n[.]tile AND//r =~ s/_tiled/_parcels/gr) ],
	'with the rows of a local join, each once');
cmp_ok(query(<<~'SQL'), '>', 0, 'some of which lie across the edge of a tile');
	SELECT count(*) FROM old_parcels o JOIN new_parcels n ON frechet_closed_leq(o.geom, n.geom, 0.5)
	WHERE (SELECT tiles_near(o.geom, 0)) <> (SELECT tiles_near(n.geom, 0))
	SQL

# The comparison by tiles, on counties that are small enough for its margin.
my ($by_tiles) = slurp_file('docs/sharding.md') =~ /^## Comparing two layers tile by tile$(.*?)^## /ms;
my ($refill, $compare, $collect) = $by_tiles =~ /^```pgsql\n(.*?)^```/msg;
my ($tiles_near) = $fill =~ /(.*^END;)/ms;
query("DELETE FROM ${_}_parcels WHERE left(id, 2) NOT IN ('09', '25', '44', '10', '24')") for qw(old new);
$_->safe_psql('postgres', $tiles_near . $compare) for @shards;
query($refill . $collect . $collect =~ s/0/1/gr);

my $changes = query('TABLE changes0 UNION ALL TABLE changes1 ORDER BY 1, 2');
is($changes,
	query(q{SELECT edition, id, status, partners FROM frechet_compare_layers('old_parcels', 'new_parcels', 0.5) ORDER BY 1, 2}),
	'layers that are compared tile by tile give the rows of one comparison');
like($changes, qr/[|]split[|]/, 'with a split among them');

# What stays on the head.
unlike(query('EXPLAIN (VERBOSE) ' . sprintf $nearest, 'parcels'), qr/Remote SQL: .*LIMIT/,
	'a LIMIT on the whole table is not sent');
unlike(query('EXPLAIN (VERBOSE) SELECT FROM parcels a JOIN parcels b ON frechet_closed_leq(a.geom, b.geom, 0.02)'),
	qr/Remote SQL: .*JOIN/, 'nor is a join of two tables that are sharded by id');
unlike(query("ALTER SERVER shard0 OPTIONS (DROP extensions);
	EXPLAIN (VERBOSE) SELECT id FROM parcels0 WHERE frechet_closed_leq(geom, $shape, 1)"),
	qr/Remote SQL: .*WHERE/, 'nor anything to a server without the option "extensions"');

done_testing();
