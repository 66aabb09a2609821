
-- The companion names objects of frechet_closed that its older versions lack.
DO $check$
DECLARE
	found pg_catalog.text := (SELECT extversion FROM pg_catalog.pg_extension
		WHERE extname OPERATOR(pg_catalog.=) 'frechet_closed');
BEGIN
	IF found OPERATOR(pg_catalog.=) ANY ('{0.1.0, 0.2.0}') THEN
		RAISE EXCEPTION 'frechet_closed_postgis needs a newer frechet_closed than version %', found
		USING ERRCODE = 'object_not_in_prerequisite_state',
			HINT = 'Run ALTER EXTENSION frechet_closed UPDATE first.';
	END IF;
END $check$;
