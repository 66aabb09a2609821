-- Real shapes. Where ../shared exists it gives more outlines and countries than are shipped.

CREATE TABLE counties_2017 (id text, geom geometry);
CREATE TABLE counties_2023 (LIKE counties_2017);
CREATE TABLE countries (LIKE counties_2017);
CREATE TABLE outlines (id text, a geometry, b geometry);

\copy counties_2017 FROM PROGRAM 'gzip -dc data/counties_2017.tsv.gz'
\copy counties_2023 FROM PROGRAM 'gzip -dc data/counties_2023.tsv.gz'
\if :shared
	\copy countries FROM PROGRAM 'gzip -dc ../shared/data/countries_10m.tsv.gz | grep -E "^(Canada|Indonesia)"'
	\copy outlines FROM PROGRAM 'gzip -dc ../shared/cases/outlines.tsv.gz | cut -f 1,3,4'
\else
	\copy countries FROM PROGRAM 'gzip -dc data/indonesia.tsv.gz'
	\copy outlines FROM PROGRAM 'gzip -dc data/outlines.tsv.gz'
\endif

-- The few counties with islands or holes take most of PostGIS's time, which flatters our ratios.
CREATE TABLE simple_2017 AS SELECT * FROM counties_2017 WHERE ST_NRings(geom) = 1;
CREATE TABLE simple_2023 AS SELECT * FROM counties_2023 WHERE ST_NRings(geom) = 1;
VACUUM ANALYZE;

-- The pairs that several sections use.
CREATE PROCEDURE make_common_pairs(name text) LANGUAGE plpgsql AS $$
BEGIN
	IF to_regclass(name) IS NULL THEN
		CALL make_pairs(name, CASE name
			WHEN 'county_pairs' THEN
				'SELECT a.geom, b.geom FROM counties_2017 a JOIN counties_2023 b USING (id) ORDER BY id'
			WHEN 'simple_county_pairs' THEN
				'SELECT a.geom, b.geom FROM simple_2017 a JOIN simple_2023 b USING (id) ORDER BY id'
			WHEN 'outline_pairs' THEN 'SELECT a, b FROM outlines'
			WHEN 'scribble_pairs' THEN
				'SELECT scribble(1000), scribble(1000) FROM generate_series(1, 10)' END);
		CALL certify(name);
	END IF;
END $$;
