# pg_dump and restore keep views, materialized views, indexes and balls.
use strict;
use warnings;

use FrechetTest qw(start_node has_postgis);
use PostgreSQL::Test::Utils;
use Test::More;

my $node = start_node('main', 'extra_float_digits = -5', 'enable_seqscan = off');
my $folder = PostgreSQL::Test::Utils::tempdir;
my %type_of = (array => 'float8[]', polygon => 'polygon', has_postgis() ? (geometry => 'gis.geometry') : ());
my $path = 'SET search_path = public, frechet, gis;';

# Shapes in a row, a seventh apart, so that every digit counts.
sub add_objects
{
	my ($name) = @_;
	my $outline = 'polygon(5, circle(point(id / 7.0, 0), 1))';
	my $shape = $name eq 'array' ? 'ARRAY[id / 7.0, 0, id / 7.0, 1 / 3.0]' : $outline;

	$node->safe_psql('original', <<~"SQL");
		$path
		CREATE TABLE ${name}_shapes AS
		SELECT id, shape, frechet_closed_ball(shape, 0.2 + id / 3e5) AS ball
		FROM generate_series(1, 300) AS id, CAST($shape AS $type_of{$name}) AS shape;
		CREATE INDEX ${name}_index ON ${name}_shapes USING gist (shape gist_frechet_${name}_ops);
		CREATE VIEW ${name}_view AS SELECT a.id AS a, b.id AS b, a.shape <~~> b.shape AS distance
		FROM ${name}_shapes a JOIN ${name}_shapes b ON frechet_closed_leq(a.shape, b.shape, 0.2, direction => 'any');
		CREATE MATERIALIZED VIEW ${name}_kept AS SELECT a.id AS a, b.id AS b, a.ball
		FROM ${name}_shapes a JOIN ${name}_shapes b ON a.ball ~~> b.shape;
		SQL
	$node->safe_psql('original', <<~'SQL') if $name eq 'array';
		SET search_path = public, frechet;
		CREATE INDEX line_index ON array_shapes USING gist (shape gist_frechet_open_array_ops);
		CREATE INDEX form_index ON array_shapes USING gist (shape gist_frechet_form_array_ops);
		CREATE VIEW nearest AS
		SELECT ARRAY(SELECT id FROM array_shapes ORDER BY shape |~~| '{1.01, 0, 1.01, 0.3}' LIMIT 2) AS lines,
			(SELECT round(shape <~*~> '{0, 0, 5, 5}') FROM array_shapes ORDER BY shape <~*~> '{0, 0, 5, 5}' LIMIT 1) AS form;
		SQL
	return;
}

sub contents
{
	my ($database, $name) = @_;
	return $node->safe_psql($database, <<~"SQL");
		$path
		SELECT count(*), md5(string_agg(concat(a, ' ', b, float8send(distance)), ',' ORDER BY a, b)) FROM ${name}_view;
		SELECT count(*), md5(string_agg(frechet_closed_ball_send(ball), ',' ORDER BY a, b)) FROM ${name}_kept;
		SQL
}

sub check_copy
{
	my ($database) = @_;
	for my $name (sort keys %type_of)
	{
		my $contents = contents($database, $name);

		like($contents, qr/\A898\|\w+\n898\|\w+\z/, "$database: each $name has its neighbours");
		is($contents, contents('original', $name), "$database: with the same distances and balls");
		like($node->safe_psql($database, "EXPLAIN TABLE ${name}_view"), qr/${name}_index/,
			"$database: and its view uses the index");
	}
	is($node->safe_psql($database, 'TABLE constants'), $node->safe_psql('original', 'TABLE constants'),
		"$database: a view keeps its constant balls");
	like($node->safe_psql($database, 'TABLE nearest; EXPLAIN TABLE nearest'), qr/\A\{7,8\}[|]0$ .*line_index.*form_index/msx,
		"$database: lines and forms are searched through their indexes");
	return;
}

$node->safe_psql('postgres', "CREATE DATABASE $_") for qw(original plain custom);
$node->safe_psql('original', 'CREATE SCHEMA frechet; CREATE EXTENSION frechet_closed SCHEMA frechet');
$node->safe_psql('original', <<~'SQL') if has_postgis();
	CREATE SCHEMA gis;
	CREATE EXTENSION postgis SCHEMA gis;
	CREATE EXTENSION frechet_closed_postgis SCHEMA frechet;
	SQL
add_objects($_) for sort keys %type_of;
$node->safe_psql('original', <<~'SQL');
	CREATE VIEW constants AS SELECT '<curve (((0.1 5e-324))), Infinity>'::frechet.frechet_closed_ball AS plain,
		'<geography 4326 area (((0 0,1 0,0 1,0 0))), 2.5>'::frechet.frechet_closed_ball AS on_earth;
	SQL

$node->command_ok([ 'pg_dump', '--file', "$folder/plain", 'original' ], 'a plain dump');
$node->command_ok([ 'psql', '-Xq', '--set=ON_ERROR_STOP=1', '--file', "$folder/plain", 'plain' ], 'is restored');
check_copy('plain');

$node->command_ok([ 'pg_dump', '--format=custom', '--file', "$folder/custom", 'original' ], 'a custom dump');
$node->command_ok([ 'pg_restore', '--exit-on-error', '--jobs=2', '--dbname=custom', "$folder/custom" ], 'is restored');
check_copy('custom');

done_testing();
