-- What 0.2.0 can store beyond upgrade_database.sql. The questions read all of it through one view.

CREATE TABLE loaded (
	id integer, a geometry, b geometry, wkb bytea, geog geography,
	metres float8 GENERATED ALWAYS AS (frechet_closed_distance(wkb, geog)) STORED,
	forgiving float8 GENERATED ALWAYS AS (frechet_closed_distance(a, b, slivers => false)) STORED,
	along float8 GENERATED ALWAYS AS (frechet_open_distance(ST_Boundary(a), ST_Boundary(b), 'any')) STORED,
	form geometry GENERATED ALWAYS AS (frechet_closed_normalize(a)) STORED);
INSERT INTO loaded SELECT id, a, b, ST_AsEWKB(a::geography::geometry), b FROM moves WHERE id < 9000;
CREATE INDEX form_index ON loaded USING gist (form gist_frechet_geometry_ops);
ANALYZE loaded;

-- A fit is fixed only to its tolerance, so this asks what any fit must satisfy.
CREATE OR REPLACE VIEW later_features AS
SELECT (id, metres, frechet_closed_distance(wkb, geog), forgiving, along, md5(form::text),
	frechet_closed_cluster(a, 0.5) OVER (ORDER BY id),
	(SELECT max(distance) FROM frechet_closed_pairing(a, b)),
	(SELECT distance <= 1.02 * (a <~~> b) + 1e-9 FROM frechet_closed_fit(a, frechet_closed_move(b, 1, 1))),
	(SELECT count(*) FROM loaded l WHERE frechet_closed_leq(l.form, loaded.form, 0.3, slivers => false)))::text AS answer
FROM loaded;
