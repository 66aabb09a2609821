-- Forgiving slivers: time over that of the plain call, and for countries times as fast as PostGIS

CALL make_common_pairs('simple_county_pairs');

SELECT times_as_long('counties of one ring, ' || call_name(factor),
	job('', regexp_replace(plain.query, '(\(a, b[^)]*)', '\1, slivers => false'), plain.expected,
		plain.items), plain)
FROM unnest(ARRAY[0.99, 1.01, NULL]) factor, near_distance('simple_county_pairs', factor, 'plain:') plain
ORDER BY factor;

-- Each country at 1:10m against itself at 1:50m. The pairing must attain the distance.
CREATE TABLE two_scales AS
SELECT id, a.geom AS a, b.geom AS b,
	(SELECT max(distance) FROM frechet_closed_pairing(a.geom, b.geom)) AS distance
FROM countries_10m a JOIN countries_50m b USING (id);

CREATE FUNCTION on_country(country text, name text, test text) RETURNS job LANGUAGE sql
RETURN job(name, format('SELECT %s FROM two_scales WHERE id = %L', test, country), 'true');

-- PostGIS takes time in proportion to the product of the sizes, so the largest are left out.
SELECT times_as_fast(format('%s, %s and %s parts, distance', id, ST_NumGeometries(a), ST_NumGeometries(b)),
	on_country(id, '', 'frechet_closed_distance(a, b, slivers => false) = distance'),
	on_country(id, 'ST_HausdorffDistance', 'ST_HausdorffDistance(a, b) > 0'))
FROM two_scales WHERE ST_NPoints(a)::bigint * ST_NPoints(b) < 1e8 ORDER BY id;
