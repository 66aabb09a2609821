# statement_timeout stops each function on stretches. Left alone, each call here would run for far
# longer than the test waits.
use strict;
use warnings;

use FrechetTest qw(start_node create_extensions);
use PostgreSQL::Test::Utils;
use Test::More;

my $node = start_node('stretches', 'frechet_closed.shortcuts = off');
create_extensions($node);

# At an eps of 0.99 nearly every cell of two scribbles is free, and is visited.
$node->safe_psql('postgres', <<~'SQL');
	SELECT setseed(0.5);
	CREATE TABLE lines AS
	SELECT array_agg(ARRAY[random(), random()]) AS a, array_agg(ARRAY[random(), random()]) AS b
	FROM generate_series(1, 200000);
	CREATE TABLE rings AS SELECT '{{9,9}}' || a || '{{9,9}}' AS far, a || a[1:1] AS a, b || b[1:1] AS b FROM lines;
	SQL

my @calls = (
	'frechet_partial_leq(a, b, 0.99)', 'frechet_partial_distance(a, b)',
	'frechet_partial_matches(a, b, 0.99)', 'frechet_diff(a, b, 0.99)');

for my $query (
	(map { ("$_ FROM lines", "$_ FROM rings") } @calls),
	'frechet_overlap(far, b, 0.99) FROM rings',
	'frechet_diff_svg(far, b, 0.99) FROM rings')
{
	my (undef, $rows, $errors) = $node->psql(
		'postgres',
		"SET statement_timeout = 150; SELECT $query; RESET ALL; SELECT frechet_partial_distance('{0,0}', '{3,4}')",
		on_error_stop => 0,
		timeout => $PostgreSQL::Test::Utils::timeout_default);
	like("$errors|$rows", qr/due to statement timeout\|5$/, $query);
}

done_testing();
