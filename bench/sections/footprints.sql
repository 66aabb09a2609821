-- Duplicates among building footprints, by a self-join and by grouping

\ir ../grouping.sql

-- One L-shaped building to each 30 m lot, and every hundredth again, shifted by 0.1 m and reversed.
CREATE PROCEDURE make_footprints(name text, n integer) LANGUAGE plpgsql AS $$
BEGIN
	PERFORM setseed(0.5);
	EXECUTE format($q$CREATE TABLE %I AS
		WITH building AS MATERIALIZED (
			SELECT i, ST_Translate(ST_Rotate(ST_Scale(
				'POLYGON((0 0, 1 0, 1 0.6, 0.5 0.6, 0.5 1, 0 1, 0 0))'::geometry,
				6 + 10 * random(), 6 + 10 * random()), 2 * pi() * random()),
				30 * (i %% $2) + 5 * random(), 30 * (i / $2) + 5 * random()) AS geom
			FROM generate_series(1, $1 - $1 / 100) i)
		SELECT i AS id, geom FROM building UNION ALL
		SELECT -i, ST_Reverse(ST_Translate(geom, 0.1, 0)) FROM building WHERE i %% 99 = 0$q$, name)
	USING n, sqrt(n)::integer;
END $$;

CALL make_footprints('town', 100000);
CALL make_footprints('borough', 250000);
CALL make_footprints('city', 1000000);
VACUUM ANALYZE town, borough, city;

CREATE FUNCTION self_join(name text, footprints text, settings text DEFAULT '') RETURNS job LANGUAGE sql
RETURN job(name, format('%s SELECT count(*) FROM %2$I a JOIN %2$I b
	ON a.id < b.id AND frechet_closed_leq(a.geom, b.geom, 0.5)', settings, footprints),
	(size(footprints) / 100)::text);

CREATE TABLE join_times (seconds float8);

CREATE FUNCTION try_index(name text, operator_class text) RETURNS SETOF text LANGUAGE plpgsql AS $$
DECLARE
	started timestamptz;
	t float8[];
BEGIN
	DROP INDEX IF EXISTS town_index, city_index;
	EXECUTE format('CREATE INDEX town_index ON town USING gist (geom %I)', operator_class);
	started := clock_timestamp();
	EXECUTE format('CREATE INDEX city_index ON city USING gist (geom %I)', operator_class);
	RETURN NEXT report('1,000,000 rows, ' || name || ': build time and size',
		pg_relation_size('city_index') / 2 ^ 20, ' MB', NULL,
		duration(extract(epoch FROM clock_timestamp() - started)));

	t := race(self_join('', 'town'), self_join('', 'city'),
		self_join('', 'city', 'SET max_parallel_workers_per_gather = 1;'));
	RETURN NEXT report('… the join', t[2] / t[1], '×', NULL, duration(t[2]),
		'100,000: ' || duration(t[1]));
	RETURN NEXT report('… times as fast with a second core', t[2] / t[3], '×', NULL, duration(t[3]),
		'one core: ' || duration(t[2]));
	INSERT INTO join_times VALUES (t[2]);
END $$;

SELECT try_index('PostGIS index', 'gist_geometry_ops_2d');
SELECT try_index('our index', 'gist_frechet_geometry_ops');

CREATE FUNCTION try_grouping(footprints text, join_time float8) RETURNS SETOF text LANGUAGE plpgsql AS $$
DECLARE
	groups bigint := size(footprints) * 99 / 100;
	t float8[] := race(grouping_of(footprints, '0.5', groups), grouping_of(footprints, '0.5, slivers => false', groups),
		job('', format('SELECT max(number) FROM (SELECT ST_ClusterDBSCAN(geom, 0.5, 1) OVER () FROM %I) numbers (number)',
			footprints)));
BEGIN
	RETURN NEXT report(commas(size(footprints)) || ' rows, grouped: times as fast', t[3] / t[1], '×', NULL,
		duration(t[1]), 'ST_ClusterDBSCAN ' || duration(t[3]));
	RETURN NEXT report('… with slivers => false', t[3] / t[2], '×', NULL, duration(t[2]),
		'ST_ClusterDBSCAN ' || duration(t[3]));
	RETURN NEXT report('… against the indexed join', join_time / t[1], '×', NULL, duration(t[1]),
		'self-join ' || duration(join_time));
END $$;

CREATE INDEX ON borough USING gist (geom gist_frechet_geometry_ops);
SELECT try_grouping('borough', (race(self_join('', 'borough')))[1]);
SELECT try_grouping('city', (SELECT min(seconds) FROM join_times));
SELECT times_as_long('… ten times the rows', grouping_of('city', '0.5', 990000),
	grouping_of('town', '0.5', 99000));
DROP TABLE town, borough, city, join_times;
