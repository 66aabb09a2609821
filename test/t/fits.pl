# A fit can be stopped at any stage, and its memory neither grows with the search nor outlives it.
# The distance of two forms has an answer where the fit gives up.
use strict;
use warnings;

use FrechetTest qw(start_node create_extensions create_megabytes);
use PostgreSQL::Test::Utils;
use Test::More;

my $node = start_node('fits', 'max_parallel_workers_per_gather = 0');
create_extensions($node);
create_megabytes($node);
$node->safe_psql('postgres', <<~'SQL');
	SELECT setseed(0.5);
	CREATE TABLE scribbles AS
	SELECT array_agg(ARRAY[random(), random()]) AS a, array_agg(ARRAY[random(), random()]) AS b
	FROM generate_series(1, 100000);
	CREATE TABLE circles AS
	SELECT array_agg(ARRAY[cosd(i / 100.0) + random() / 1e5, sind(i / 100.0)] ORDER BY i) AS a,
		array_agg(ARRAY[cosd(i / 100.0) + random() / 1e5, sind(i / 100.0)] ORDER BY i) AS b
	FROM generate_series(1, 36000) AS i;
	CREATE TABLE opposite_circles AS
	SELECT array_agg(ARRAY[cosd(i / 20.0) + random() / 50, sind(i / 20.0)] ORDER BY i) AS a,
		array_agg(ARRAY[cosd(i / 20.0), sind(i / 20.0)] ORDER BY i DESC) AS b
	FROM generate_series(1, 7200) AS i;
	SQL

# Left alone, each would run for many seconds: the last in the predicate, the others before it.
for my $table (qw(circles scribbles opposite_circles))
{
	my (undef, $rows, $errors) = $node->psql(
		'postgres', <<~"SQL",
		SET statement_timeout = 300;
		SELECT frechet_closed_fit(a, b, 'mirror') FROM $table;
		RESET statement_timeout;
		SELECT dx FROM frechet_closed_fit('{3,4}', '{0,0}');
		SQL
		on_error_stop => 0,
		timeout => $PostgreSQL::Test::Utils::timeout_default);
	like("$errors|$rows", qr/due to statement timeout\|3$/, "a fit of $table is stopped");
}

# Two circles of 6,000 vertices that differ by noise alone, so that every angle is about as good.
my (undef, $distance, $refusal) = $node->psql('postgres', <<~'SQL', on_error_stop => 0);
	CREATE TABLE nearly_round AS
	SELECT array_agg(ARRAY[cosd(0.06 * i) + (hashint4(i) % 1000) / 1e8, sind(0.06 * i)] ORDER BY i) AS a,
		array_agg(ARRAY[cosd(0.06 * i), sind(0.06 * i) + (hashint4(-i) % 1000) / 1e8] ORDER BY i) AS b
	FROM generate_series(1, 6000) AS i;
	SELECT frechet_closed_fit(a, b, 'mirror', direction => 'any') FROM nearly_round;
	SELECT a <~*~> b BETWEEN 5e-6 AND 2e-5 FROM nearly_round;
	SQL
like($refusal, qr/too fine to reach/, 'a fit of two nearly round shapes gives up');
is($distance, 't', 'but the operator has their distance');

SKIP:
{
	skip 'this needs the /proc of Linux', 3 if !-e '/proc/self/status';

	# One ring steps back along the other, which no shift along that edge mends.
	# Millions of cells are tried before the search gives up. Keeping them would take over 100 MB.
	my (undef, $rows, $errors) = $node->psql('postgres', <<~'SQL', on_error_stop => 0);
		SELECT megabytes('VmHWM');
		SELECT frechet_closed_fit('{0,0, 42,56, 18,24, 60,80, -50,100}', '{0,0, 60,80, -50,100}', tolerance => 1e-12);
		SELECT megabytes('VmHWM');
		SQL
	my ($before, $after) = split /\n/, $rows;
	like($errors, qr/too fine to reach.*tolerance => 0\.01,/s, 'a search along an endless valley gives up');
	cmp_ok($after - $before, '<', 30, 'and its queue stays small');

	is($node->safe_psql('postgres', <<~'SQL'), 't', 'calls leave nothing behind');
		SELECT max(used) - min(used) < 0.5 AND bool_and(calls = 1000)
		FROM (SELECT round, megabytes('RssAnon') AS used,
				(SELECT count(frechet_closed_fit(ring, frechet_closed_move(frechet_closed_normalize(ring), i, round), 'turn'))
				FROM generate_series(1, 1000) AS i, polygon(3 + i % 50 * 5, circle '<(0,0),2>') AS ring)
			FROM generate_series(1, 12) AS round OFFSET 0) AS rounds (round, used, calls)
		WHERE round > 2
		SQL
}

done_testing();
