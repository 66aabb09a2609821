# Every case in ../shared/cases, whose distances come from an exact computation by another method.
use strict;
use warnings;

use FrechetTest qw(start_node has_postgis create_extensions load_data);
use Test::More;

plan skip_all => 'there is no ../shared/cases' if !-d '../shared/cases';

my $node = start_node('cases');
create_extensions($node);
$node->safe_psql('postgres', <<'SQL');
CREATE TABLE cases (name text, type text, a text, b text, direction text, distance float8,
	file text DEFAULT current_setting('cases.file'));
SET cases.file = everyday;
\copy cases (name, type, a, b, direction, distance) FROM ../shared/cases/everyday.tsv
SET cases.file = generated;
\copy cases (name, type, a, b, direction, distance) FROM ../shared/cases/generated.tsv
SET cases.file = outlines;
\copy cases (name, type, a, b, direction, distance) FROM PROGRAM 'gzip -dc ../shared/cases/outlines.tsv.gz'

CREATE FUNCTION double_below(x float8) RETURNS float8 LANGUAGE sql
RETURN least(x * (1 - 2 ^ -53::float8), x - '5e-324', '1.7976931348623157e308');

CREATE FUNCTION is_right(a anyelement, b anyelement, direction text, distance float8)
RETURNS boolean LANGUAGE sql AS $$
	SELECT frechet_closed_distance(a, b, direction) = distance
		AND frechet_closed_leq(a, b, distance, direction)
		AND CASE WHEN distance = 0 THEN true
			ELSE NOT frechet_closed_leq(a, b, double_below(distance), direction) END
$$;
SQL

if (has_postgis())
{
	load_data($node, $_) for qw(counties_2017 counties_2023);
	$node->safe_psql('postgres', <<'SQL');
SET cases.file = counties;
\copy cases (name, distance) FROM ../shared/cases/counties.tsv
UPDATE cases SET type = 'geometry', direction = 'auto',
	a = (SELECT geom FROM counties_2017 WHERE id = name),
	b = (SELECT geom FROM counties_2023 WHERE id = name)
WHERE file = 'counties';
SQL
}

sub check_cases
{
	my ($file, $type, $setting) = @_;
	my ($count, $wrong) = split /[|]/, $node->safe_psql('postgres', <<"SQL"), 2;
SET frechet_closed.$setting;
SELECT count(*), string_agg(name, ' ') FILTER (WHERE (is_right(a::$type, b::$type, direction, distance)
	AND is_right(b::$type, a::$type, direction, distance)) IS NOT TRUE)
FROM cases WHERE file = '$file' AND type = '$type'
SQL
	return is($wrong, '', "none of $count $type cases in $file is wrong with $setting");
}

my @groups = split /\n/, $node->safe_psql('postgres', 'SELECT DISTINCT file, type FROM cases ORDER BY 1, 2');
for my $group (@groups)
{
	my ($file, $type) = split /[|]/, $group;
	my @settings = ('shortcuts = on', 'shortcuts = off', 'vector_kernel = off');
	push @settings, 'force_exact = on' if $file ne 'outlines';
  SKIP:
	{
		skip "$file: PostGIS is not installed", scalar @settings if $type eq 'geometry' && !has_postgis();
		check_cases($file, $type, $_) for @settings;
	}
}
done_testing();
