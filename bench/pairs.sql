-- Jobs on a table of pairs, which has the columns id, a, b and distance.

-- Makes such a table, unless it is there, from a query that gives a and b.
CREATE PROCEDURE make_pairs(name text, query text) LANGUAGE plpgsql AS $$
BEGIN
	IF to_regclass(name) IS NULL THEN
		PERFORM setseed(0.5);
		EXECUTE format('CREATE TABLE %I AS WITH pair (a, b) AS MATERIALIZED (%s)
			SELECT row_number() OVER () AS id, a, b, frechet_closed_distance(a, b) AS distance
			FROM pair', name, query);
		EXECUTE format('ANALYZE %I', name);
	END IF;
END $$;

-- Checks the stored distances against the two passes alone.
CREATE PROCEDURE certify(pairs text) LANGUAGE sql
BEGIN ATOMIC
	SELECT require(answer(format($$SET frechet_closed.shortcuts = off;
		SELECT bool_and(frechet_closed_leq(a, b, distance) AND (distance IN (0, 'Infinity')
			OR NOT frechet_closed_leq(a, b, distance * (1 - 2 ^ -53::float8)))) FROM %I$$,
		pairs))::boolean, 'a distance in ' || pairs);
END;

CREATE FUNCTION size(pairs text) RETURNS bigint LANGUAGE sql
RETURN answer(format('SELECT count(*) FROM %I', pairs))::bigint;

-- The answer is a checksum of the rows that pass.
CREATE FUNCTION filter_query(pairs text, condition text) RETURNS text LANGUAGE sql
RETURN format('SELECT coalesce(sum(id), 0) FROM %I WHERE %s', pairs, condition);

CREATE FUNCTION predicate(pairs text, eps text, name text DEFAULT '') RETURNS job LANGUAGE sql
RETURN job(name, filter_query(pairs, format('frechet_closed_leq(a, b, %s)', eps)),
	answer(filter_query(pairs, 'distance <= ' || eps)), size(pairs));

CREATE FUNCTION distance(pairs text, name text DEFAULT '') RETURNS job LANGUAGE sql
RETURN job(name, filter_query(pairs, 'frechet_closed_distance(a, b) = distance'),
	answer(filter_query(pairs, 'true')), size(pairs));

-- The predicate at a multiple of each pair's distance, or for NULL the distance itself.
CREATE FUNCTION near_distance(pairs text, factor numeric, name text DEFAULT '') RETURNS job
LANGUAGE sql
RETURN CASE WHEN factor IS NULL THEN distance(pairs, name)
	ELSE predicate(pairs, factor || ' * distance', name) END;

CREATE FUNCTION call_name(factor numeric) RETURNS text LANGUAGE sql
RETURN coalesce('eps ' || factor || ' × distance', 'distance');

-- A PostGIS function measures something else, so its answer is not checked.
CREATE FUNCTION peer(pairs text, function text) RETURNS job LANGUAGE sql
RETURN job(function, filter_query(pairs, function || '(a, b) <= distance'), NULL, size(pairs));
