# Every case in ../shared/cases, whose distances come from an exact computation by another method.
# .ci/cases runs this.
use strict;
use warnings;

use FrechetTest qw(start_node has_postgis create_extensions);
use Test::More;

my $node = start_node('cases');
create_extensions($node);
$node->safe_psql('postgres', <<'SQL');
CREATE TABLE shapes (id text, geom text, file text DEFAULT current_setting('cases.file'));
SET cases.file = counties_2017;
\copy shapes (id, geom) FROM PROGRAM 'gzip -dc ../shared/data/counties_2017.tsv.gz'
SET cases.file = counties_2023;
\copy shapes (id, geom) FROM PROGRAM 'gzip -dc ../shared/data/counties_2023.tsv.gz'
SET cases.file = countries_10m;
\copy shapes (id, geom) FROM PROGRAM 'gzip -dc ../shared/data/countries_10m.tsv.gz'
SET cases.file = countries_50m;
\copy shapes (id, geom) FROM PROGRAM 'gzip -dc ../shared/data/countries_50m.tsv.gz'
SET cases.file = gps_stretches;
\copy shapes (id, geom) FROM PROGRAM 'gzip -dc ../shared/data/gps_stretches.tsv.gz'
SET cases.file = gps_tracks;
\copy shapes (id, geom) FROM PROGRAM 'gzip -dc ../shared/data/gps_tracks.tsv.gz'
CREATE INDEX ON shapes (file, id);

CREATE TABLE cases (name text, type text, a text, b text, direction text, distance float8,
	file text DEFAULT current_setting('cases.file'));
SET cases.file = everyday;
\copy cases (name, type, a, b, direction, distance) FROM ../shared/cases/everyday.tsv
SET cases.file = generated;
\copy cases (name, type, a, b, direction, distance) FROM ../shared/cases/generated.tsv
SET cases.file = outlines;
\copy cases (name, type, a, b, direction, distance) FROM PROGRAM 'gzip -dc ../shared/cases/outlines.tsv.gz'
SET cases.file = open_lines;
\copy cases (name, type, a, b, direction, distance) FROM ../shared/cases/new/open_lines.tsv
SET cases.file = partial;
\copy cases (name, type, a, b, direction, distance) FROM ../shared/cases/new/partial.tsv

-- The rest name their shapes by file and id.
SET cases.file = counties;
\copy cases (name, distance) FROM ../shared/cases/counties.tsv
SET cases.file = slivers;
\copy cases (a, b, name, distance) FROM ../shared/cases/new/slivers.tsv
UPDATE cases SET type = 'geometry', direction = 'auto',
	a = (SELECT geom FROM shapes WHERE (file, id) = (coalesce(a, 'counties_2017'), name)),
	b = (SELECT geom FROM shapes WHERE (file, id) = (coalesce(b, 'counties_2023'), name))
WHERE type IS NULL;

SET cases.file = gps_partial;
\copy cases (a, b, distance) FROM ../shared/cases/new/gps_partial.tsv
UPDATE cases SET name = a || '/' || b, type = 'text', direction = 'auto',
	a = (SELECT geom FROM shapes WHERE (file, id) = ('gps_stretches', a)),
	b = (SELECT geom FROM shapes WHERE (file, id) = ('gps_tracks', b))
WHERE file = 'gps_partial';

CREATE TABLE passes (stretch text, track text, eps float8, matches integer);
\copy passes FROM ../shared/cases/new/gps_matches.tsv

CREATE FUNCTION double_below(x float8) RETURNS float8 LANGUAGE sql
RETURN least(x * (1 - 2 ^ -53::float8), x - '5e-324', '1.7976931348623157e308');

CREATE FUNCTION is_right(a anyelement, b anyelement, direction text, distance float8)
RETURNS boolean LANGUAGE sql AS $$
	SELECT frechet_closed_distance(a, b, direction) = distance
		AND frechet_closed_leq(a, b, distance, direction)
		AND CASE WHEN distance = 0 THEN true
			ELSE NOT frechet_closed_leq(a, b, double_below(distance), direction) END
$$;

CREATE FUNCTION is_right_as_lines(a anyelement, b anyelement, direction text, distance float8)
RETURNS boolean LANGUAGE sql AS $$
	SELECT frechet_open_distance(a, b, direction) = distance
		AND frechet_open_leq(a, b, distance, direction)
		AND CASE WHEN distance = 0 THEN true
			ELSE NOT frechet_open_leq(a, b, double_below(distance), direction) END
$$;

CREATE FUNCTION is_right_within(a anyelement, b anyelement, direction text, distance float8)
RETURNS boolean LANGUAGE sql AS $$
	SELECT frechet_partial_distance(a, b, direction) = distance
		AND frechet_partial_leq(a, b, distance, direction)
		AND EXISTS (SELECT FROM frechet_partial_matches(a, b, distance, direction))
		AND CASE WHEN distance = 0 THEN true
			ELSE NOT frechet_partial_leq(a, b, double_below(distance), direction)
				AND NOT EXISTS (SELECT FROM frechet_partial_matches(a, b, double_below(distance), direction)) END
$$;

-- Widths are rounded, so the listed distance is only near ours, at which the predicate must turn.
CREATE FUNCTION is_right_without_slivers(a anyelement, b anyelement, direction text, listed float8)
RETURNS boolean LANGUAGE sql AS $$
	SELECT abs(d - listed) <= 1e-7 * listed + 1e-12
		AND frechet_closed_leq(a, b, d, slivers => false, direction => direction)
		AND CASE WHEN d = 0 THEN true
			ELSE NOT frechet_closed_leq(a, b, double_below(d), slivers => false, direction => direction) END
	FROM frechet_closed_distance(a, b, slivers => false, direction => direction) d
$$;
SQL

my %test_of = (
	open_lines => 'is_right_as_lines',
	slivers => 'is_right_without_slivers',
	partial => 'is_right_within',
	gps_partial => 'is_right_within');

sub check_cases
{
	my ($file, $type, $setting) = @_;
	my $test = $test_of{$file} // 'is_right';
	my $swapped = $file =~ /partial/ ? 'true' : "$test(b::$type, a::$type, direction, distance)";
	my ($count, $wrong) = split /[|]/, $node->safe_psql('postgres', <<"SQL"), 2;
SET frechet_closed.$setting;
SELECT count(*), string_agg(name, ' ') FILTER (WHERE ($test(a::$type, b::$type, direction, distance)
	AND $swapped) IS NOT TRUE)
FROM cases WHERE file = '$file' AND type = '$type'
SQL
	return is($wrong, '', "none of $count $type cases in $file is wrong with $setting");
}

is($node->safe_psql('postgres', 'SELECT count(DISTINCT file) FROM cases'), 8, 'each file has cases');
for my $group (split /\n/, $node->safe_psql('postgres', 'SELECT DISTINCT file, type FROM cases ORDER BY 1, 2'))
{
	my ($file, $type) = split /[|]/, $group;
	my @settings = ('shortcuts = on', 'vector_kernel = off');

	# The rings of whole countries are too large to do without more than that.
	push @settings, 'shortcuts = off' if $file ne 'slivers';
	push @settings, 'force_exact = on' if $file !~ /^(?:slivers|outlines|gps_partial)$/;
  SKIP:
	{
		skip "$file: PostGIS is not installed", scalar @settings if $type eq 'geometry' && !has_postgis();
		check_cases($file, $type, $_) for @settings;
	}
}

is($node->safe_psql('postgres', <<'SQL'), 't|', 'each stretch is found as often as it is passed');
SELECT count(*) > 0, string_agg(concat_ws('/', stretch, track, eps), ' ')
	FILTER (WHERE matches <> (SELECT count(*) FROM frechet_partial_matches(a.geom, b.geom, eps)))
FROM passes
LEFT JOIN shapes a ON (a.file, a.id) = ('gps_stretches', stretch)
LEFT JOIN shapes b ON (b.file, b.id) = ('gps_tracks', track)
SQL
done_testing();
