-- PostGIS comes and goes while the connection stays open, and its types get new OIDs each time.
CREATE EXTENSION frechet_closed;

-- PL/pgSQL keeps an expression's state for a whole transaction, and its plan for the session.
CREATE FUNCTION from_text(a text) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
	RETURN frechet_closed_distance(a, '{0,0,4,0,0,4}');
EXCEPTION WHEN invalid_text_representation THEN
	RETURN 'refused';
END $$;
\set wkt '''POLYGON((0 0,7 -4,0 4,0 0))'''
\set typed 'SELECT frechet_closed_distance(' :wkt '::geometry, ''POLYGON((0 0,4 0,0 4,0 0))'') AS geometry, frechet_closed_distance(' :wkt '::geography, ' :wkt ') AS geography'

SELECT from_text(:wkt);
CREATE EXTENSION postgis;
SELECT from_text(:wkt);
:typed;
DROP EXTENSION postgis;
SELECT from_text(:wkt);

-- A creation that is rolled back is forgotten.
BEGIN;
CREATE EXTENSION postgis;
SELECT from_text(:wkt);
:typed;
ROLLBACK;
SELECT from_text(:wkt);

-- Within one transaction, after the same text has come often enough to be kept.
BEGIN;
CREATE EXTENSION postgis;
SELECT from_text(:wkt) FROM generate_series(1, 3);
:typed;
DROP EXTENSION postgis;
SELECT from_text(:wkt);
CREATE EXTENSION postgis;
SELECT from_text(:wkt);
:typed;
COMMIT;

DROP FUNCTION from_text;
DROP EXTENSION frechet_closed, postgis;
