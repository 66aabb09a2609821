# Every kind of index gives the rows of a scan, on random and real shapes, whatever the table has
# been through.
use strict;
use warnings;

use FrechetTest qw(start_node has_postgis create_extensions load_data);
use PostgreSQL::Test::Utils;
use Test::More;

my $node = start_node('main', 'autovacuum = off', 'max_parallel_workers_per_gather = 0');
my $plans = slurp_file('test/sql/plans.sql') =~ s/^\\.*//mgr;

# Each column of the tables has one kind of index.
my %class_of = (ring => 'gist_frechet_array_ops', outline => 'gist_frechet_polygon_ops',
	line => 'gist_frechet_open_array_ops');
%class_of = (%class_of, geom => 'gist_frechet_geometry_ops', boxed => 'gist_geometry_ops_2d',
	geog => 'gist_geography_ops', road => 'gist_frechet_open_geometry_ops',
	track => 'gist_frechet_open_geography_ops') if has_postgis();
my @columns = sort keys %class_of;

sub kind_of
{
	my ($column) = @_;
	return $class_of{$column} =~ /open/ ? 'open' : 'closed';
}

sub query
{
	my ($sql) = @_;
	return $node->safe_psql('postgres', $sql);
}

# The source holds two editions of each shape: the pair's number is the same in both.
sub add_random_shapes
{
	query(<<~'SQL');
		SELECT setseed(0.25);
		CREATE TABLE source (id serial, pair integer, ring float8[], outline polygon, line float8[]);
		WITH corner AS MATERIALIZED (
			SELECT pair, i, pair % 30 * 0.02 + 0.05 * random() AS x, pair % 7 * 0.02 + 0.05 * random() AS y
			FROM generate_series(1, 1500) AS pair, generate_series(0, 2 + pair % 5) AS i),
		moved AS MATERIALIZED (
			SELECT pair, edition, i, x + 0.01 * random() AS x, y FROM corner, generate_series(1, 2) AS edition)
		INSERT INTO source (pair, ring, outline)
		SELECT pair, array_agg(ARRAY[x, y] ORDER BY i), string_agg(point(x, y)::text, ',' ORDER BY i)::polygon
		FROM moved GROUP BY pair, edition ORDER BY pair;
		UPDATE source SET line = ring;
		SQL
	return;
}

sub add_counties
{
	load_data($node, $_) for 'counties_2017', 'counties_2023';
	query(<<~'SQL');
		ALTER TABLE source ADD geom geometry, ADD boxed geometry, ADD geog geography,
			ADD road geometry, ADD track geography;
		UPDATE source SET geom = outline::geometry;
		INSERT INTO source (pair, ring, outline, geom)
		SELECT 10000 + id::integer,
			ARRAY(SELECT ARRAY[ST_X(p.geom), ST_Y(p.geom)] FROM ST_DumpPoints(shell) AS p),
			shell::polygon, geom
		FROM (TABLE counties_2017 UNION ALL TABLE counties_2023) AS county, ST_GeometryN(geom, 1) AS shell
		WHERE id::integer < 22000 ORDER BY 1;
		UPDATE source SET boxed = geom, geog = geom, line = ring, road = ST_Boundary(geom), track = ST_Boundary(geom);
		SQL
	return;
}

# Each probe comes with eps exactly at its partner's distance, one double below, and far above.
sub add_probes
{
	my ($column) = @_;
	my $kind = kind_of($column);
	query(<<~"SQL");
		CREATE TABLE ${column}_probes AS
		SELECT a.id, a.$column AS shape, share, distance * share AS eps
		FROM source a JOIN source b ON a.pair = b.pair AND a.id < b.id AND a.pair % 97 = 1,
			frechet_${kind}_distance(a.$column, b.$column) AS distance,
			unnest(ARRAY[1, 1 - 2 ^ -53::float8, 3]) AS share
		WHERE distance < 'Infinity';
		SQL
	return;
}

sub check_query
{
	my ($sql, $column, $name) = @_;
	is(query("$plans SELECT indexes, rows > 2, same FROM pg_temp.compare(\$\$ $sql \$\$)"),
		"${column}_index|t|t", "$class_of{$column}: $name");
	return;
}

sub check_indexes
{
	my ($stage) = @_;
	my %other_searches = (
		closed => { '<~~' => '%s <~~ frechet_closed_ball(p.shape, p.eps)',
			'slivers => false' => 'frechet_closed_leq(%s, p.shape, p.eps, slivers => false)' },
		open => { 'any direction' => "frechet_open_leq(%s, p.shape, p.eps, 'any')" });
	my %operator = (closed => '<~~>', open => '|~~|');
	for my $column (@columns)
	{
		my $probes = "${column}_probes";
		my $kind = kind_of($column);
		check_query("SELECT p.id, p.share, s.id FROM $probes p JOIN shapes s
			ON frechet_${kind}_leq(s.$column, p.shape, p.eps)", $column, "the plain call $stage");
		for my $name (sort keys %{ $other_searches{$kind} })
		{
			my $condition = sprintf $other_searches{$kind}{$name}, "s.$column";
			check_query("SELECT p.id, s.id FROM $probes p JOIN shapes s ON $condition AND p.share = 1",
				$column, "$name $stage");
		}
		next if $class_of{$column} !~ /frechet/;
		check_query("SELECT ARRAY(SELECT s.$column $operator{$kind} p.shape FROM shapes s ORDER BY 1 LIMIT 10)
			FROM $probes p WHERE p.share = 1 AND p.id % 5 = 0", $column, "the ten nearest $stage");
	}
	return;
}

sub create_indexes
{
	my ($options) = @_;
	query("CREATE INDEX ${_}_index ON shapes USING gist ($_ $class_of{$_}) $options") for @columns;
	return;
}

create_extensions($node);
add_random_shapes();
add_counties() if has_postgis();
add_probes($_) for @columns;

query('CREATE TABLE shapes AS SELECT * FROM source WHERE pair % 2 = 0; CREATE INDEX ON source (id)');
create_indexes('');
check_indexes('after a build');

my $list = join ', ', @columns;
query(<<~"SQL");
	UPDATE shapes s SET ($list) = (SELECT $list FROM source WHERE id = s.id + 2) WHERE pair % 6 = 0;
	UPDATE shapes SET ring = '{}', line = '{}', outline = NULL WHERE id % 11 = 0;
	DELETE FROM shapes WHERE pair BETWEEN 500 AND 900 OR pair BETWEEN 20000 AND 25000;
	VACUUM shapes;
	SQL
check_indexes('after updates, deletes and VACUUM');

query('CREATE SEQUENCE next_row');
$node->pgbench('--no-vacuum --client=4 --transactions=50', 0, [qr{processed: 200/200}], [qr{^$}],
	'concurrent inserts', { insert => <<~'SQL' });
		SELECT nextval('next_row') AS n \gset
		INSERT INTO shapes SELECT * FROM source WHERE id % 200 = :n - 1 AND pair % 4 = 1;
		SQL
check_indexes('after concurrent inserts');

query('CHECKPOINT; INSERT INTO shapes SELECT * FROM source WHERE pair % 4 = 3');
my $rows = query('SELECT count(*) FROM shapes');
$node->stop('immediate');
$node->start;
like(slurp_file($node->logfile), qr/redo done/, 'the server recovered');
is(query('SELECT count(*) FROM shapes'), $rows, 'and kept every row');
check_indexes('after recovery');

query("DROP INDEX ${_}_index") for @columns;
create_indexes('WITH (buffering = on)');
check_indexes('after a buffered build');

done_testing();
