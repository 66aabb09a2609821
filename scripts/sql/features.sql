-- Where scripts/demo keeps every row of the user's two layers, with the reason if it is skipped.

CREATE EXTENSION IF NOT EXISTS frechet_closed_postgis CASCADE;

CREATE TABLE features (
	id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
	edition text, fid bigint, attributes text, geom geometry, reason text);

-- The shape in a GeoPackage's bytes, given in hexadecimal: WKB follows a header of 8 bytes and a box,
-- whose size is in the flags. Unlike ST_GeomFromWKB, the cast takes a ring that is not closed.
CREATE FUNCTION from_geopackage(hex text) RETURNS geometry LANGUAGE sql IMMUTABLE
RETURN substr(nullif(hex, ''),
	17 + 2 * ('{0, 32, 48, 48, 64}'::integer[])[1 + (('x' || substr(hex, 7, 2))::bit(8)::integer >> 1 & 7)])::geometry;

-- Why a shape cannot be compared, or NULL if it can.
CREATE FUNCTION reason_to_skip(geom geometry, is_on_earth boolean) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
	IF geom IS NULL OR ST_IsEmpty(geom) THEN
		RETURN 'its geometry is empty or unreadable';
	ELSIF frechet_layers_plain(geom) IS NULL THEN
		RETURN 'it is a collection that mixes areas, lines or points';
	ELSIF NOT is_on_earth THEN
		PERFORM frechet_layers_measure(geom, geom, ST_Dimension(geom), 0);
	ELSIF geom @ ST_MakeEnvelope(-360, -90.0001, 360, 90.0001) THEN
		PERFORM frechet_layers_measure(geom::geography, geom::geography, ST_Dimension(geom), 0);
	ELSE
		RETURN 'its coordinates are not longitude and latitude';
	END IF;
	RETURN NULL;
EXCEPTION WHEN OTHERS THEN
	RETURN replace(SQLERRM, 'argument "a"', 'it');
END $$;
