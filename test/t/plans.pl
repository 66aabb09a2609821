# Generated queries give the same rows through an index as by a scan: joins of every type, with
# guards, subqueries, parameters and rescans.
use strict;
use warnings;

use FrechetTest qw(start_node has_postgis create_extensions);
use Test::More;

my $QUERIES = 150;
my $node = start_node('plans');
create_extensions($node);
srand 1;

$node->safe_psql('postgres', <<~'SQL');
	CREATE TABLE plots AS
	SELECT x * 10 + y AS id, polygon(box(point(x, y), point(x + 1, y + 1))) AS shape
	FROM generate_series(0, 9) AS x, generate_series(0, 9) AS y;
	CREATE TABLE survey AS
	SELECT id, CASE WHEN id % 7 > 0 THEN polygon(box(shape) + point(id % 3 * 0.06, 0)) END AS shape
	FROM plots WHERE id < 18;
	CREATE TABLE batches AS SELECT id % 3 AS batch, id FROM survey;
	CREATE INDEX ON plots USING gist (shape gist_frechet_polygon_ops);
	SQL
$node->safe_psql('postgres', <<~'SQL') if has_postgis();
	ALTER TABLE plots ADD geom geometry GENERATED ALWAYS AS (shape::geometry) STORED;
	ALTER TABLE survey ADD geom geometry GENERATED ALWAYS AS (shape::geometry) STORED;
	CREATE INDEX ON plots USING gist (geom);
	SQL
$node->safe_psql('postgres', 'ANALYZE');

sub one_of
{
	my @choices = @_;
	return $choices[ rand @choices ];
}

# A condition on the row of survey. The outer query rescans for each k, and $1 is a parameter.
sub condition
{
	return one_of(
		's.id % 3 = k', 's.id % 2 = $1',
		's.id IN (SELECT id FROM batches WHERE batch = k)',
		's.id NOT IN (SELECT id FROM batches WHERE batch = k)',
		's.id IN (SELECT id FROM batches WHERE batch <> $1)',
		'(s.id = 1 OR EXISTS (SELECT FROM batches b WHERE b.id = s.id AND batch = k))',
		's.id > ALL (SELECT id FROM batches WHERE id < 4 * k)',
		's.id < (SELECT max(id) FROM batches WHERE id < 5 * k)',
		'(SELECT batch FROM batches b WHERE b.id = s.id) = k',
		'random() < 2');
}

sub sometimes_null
{
	my ($value) = @_;
	return one_of($value, $value, 'CASE WHEN ' . condition() . " THEN $value END");
}

sub call
{
	my ($column) = @_;
	my $shape = sometimes_null(one_of("s.$column", "(SELECT $column FROM survey t WHERE t.id = s.id + k)"));
	my $eps = sometimes_null(one_of('0.1', '0.05 + k', '$1 * 0.1', '(SELECT max(batch) * 0.1 FROM batches WHERE id <= k)'));
	my $option = one_of('', ', slivers => ' . condition(), ', slivers => false, use_z => k < 0');
	return one_of(
		"frechet_closed_leq($shape, p.$column, $eps$option)",
		"frechet_closed_leq(p.$column, $shape, $eps$option)",
		"p.$column <~~ frechet_closed_ball($shape, $eps)");
}

sub query
{
	my $column = one_of('shape', has_postgis() ? 'geom' : ());
	my $on = join ' AND ', (map { one_of(condition(), condition(), 'p.id <> s.id + k') } 1 .. rand 3), call($column);
	$on = "($on OR " . call($column) . ')' if rand() < 0.15;
	my $pairs = 'SELECT array_agg((s.id, p.id) ORDER BY s.id, p.id) FROM';
	my $ids = 'SELECT array_agg(s.id ORDER BY s.id) FROM survey s WHERE';
	my $join = one_of(
		"$pairs survey s JOIN plots p ON $on",
		"$pairs survey s LEFT JOIN plots p ON $on",
		"$pairs plots p RIGHT JOIN survey s ON $on",
		"$pairs survey s FULL JOIN plots p ON s.id = p.id AND $on",
		"$pairs survey s LEFT JOIN (plots p JOIN batches c ON c.id = p.id) ON $on",
		"$pairs survey s LEFT JOIN LATERAL (SELECT * FROM plots p WHERE $on OFFSET 0) p ON true",
		"$ids EXISTS (SELECT FROM plots p WHERE $on)",
		"$ids NOT EXISTS (SELECT FROM plots p WHERE $on)");
	return "SELECT string_agg(coalesce(($join)::text, '-'), ' ' ORDER BY k) FROM generate_series(0, 2) AS k";
}

# The query's rows, and then its plan, where only that kind of scan is allowed.
sub run_by
{
	my ($query, $scan, $mode) = @_;
	return split /\n/, $node->safe_psql('postgres', <<~"SQL"), 2;
		SET enable_seqscan = off; SET enable_indexscan = off; SET enable_bitmapscan = off;
		SET enable_$scan = on; SET plan_cache_mode = force_${mode}_plan;
		PREPARE query (integer) AS $query;
		EXECUTE query(1);
		EXPLAIN EXECUTE query(1);
		SQL
}

my ($searches, $matches, @wrong) = (0, 0);
for (1 .. $QUERIES)
{
	my $query = query();
	my ($expected) = run_by($query, 'seqscan', 'custom');
	my ($rows, $plan) = run_by($query, one_of(qw(indexscan bitmapscan)), one_of(qw(custom generic)));
	push @wrong, $query if $rows ne $expected;
	$searches++ if $plan =~ /Index Cond/;
	$matches++ if $expected =~ /\d,\d/;
}
is(join("\n", @wrong), '', "$QUERIES queries give the rows of a scan");
cmp_ok($searches, '>', $QUERIES / 3, 'many search an index');
cmp_ok($matches, '>', $QUERIES / 3, 'many find a match');

done_testing();
