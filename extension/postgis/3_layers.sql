-- Comparing two layers: frechet_compare_layers, and how it reads them. The steps of the comparison
-- are in 4_layers_steps.sql.
--
-- Each layer is read once, into one array of shapes, the old before the new and each in the order
-- of its ids. A "feature" is a place in that array. The steps pass features about, and fetch a shape
-- by its subscript, so that no plan can copy a large shape for each of its neighbours. A query that
-- does so is never that of a cursor or a FOR loop: those copy the array into a form that is searched
-- from its start.
--
-- A body cannot name a schema, which may be moved or renamed. So frechet_compare_layers looks up
-- those of the three extensions, and puts them on the search path while it runs.

CREATE FUNCTION frechet_layers_source(layer regclass, id_column text, geom_column text,
	OUT relation text, OUT id text, OUT geom text, OUT shape_type regtype, OUT is_indexed boolean)
LANGUAGE plpgsql STABLE AS $$
DECLARE
	id_names name[];
	found_columns record;
BEGIN
	SELECT format('%s.%I', relnamespace::regnamespace, relname) INTO relation FROM pg_class WHERE oid = layer;
	IF relation IS NULL THEN
		RAISE undefined_table USING MESSAGE = format('there is no layer with OID %s', layer);
	END IF;

	WITH RECURSIVE shape_types (type, base) AS (
		VALUES ('geometry'::regtype, 'geometry'::regtype), ('geography', 'geography')
		UNION SELECT oid::regtype, base FROM shape_types JOIN pg_type ON typbasetype = type)
	SELECT array_agg(quote_ident(attname) ORDER BY attnum) AS names, min(base)::regtype AS base,
		min(attnum) AS number INTO found_columns
	FROM pg_attribute JOIN shape_types ON type = atttypid
	WHERE attrelid = layer AND NOT attisdropped AND attname = coalesce(geom_column::name, attname);
	IF found_columns.names IS NULL THEN
		RAISE undefined_column USING MESSAGE = format('layer %s has no geometry or geography column%s',
			relation, ' named ' || quote_ident(geom_column));
	ELSIF cardinality(found_columns.names) > 1 THEN
		RAISE ambiguous_column USING MESSAGE = format('layer %s has several shape columns: %s',
			relation, array_to_string(found_columns.names, ', ')),
			HINT = format('Choose one, as in geom_column => %L.', (parse_ident(found_columns.names[1]))[1]);
	END IF;
	geom := found_columns.names[1];
	shape_type := found_columns.base;

	SELECT array_agg(attname ORDER BY place) INTO id_names
	FROM pg_constraint, unnest(conkey) WITH ORDINALITY AS keys (number, place), pg_attribute
	WHERE conrelid = layer AND contype = 'p' AND attrelid = layer AND attnum = number AND id_column IS NULL;
	id_names := coalesce(id_names, ARRAY(SELECT attname FROM pg_attribute
		WHERE attrelid = layer AND NOT attisdropped AND attname = coalesce(id_column, 'id')::name));
	IF cardinality(id_names) = 0 THEN
		RAISE undefined_column USING MESSAGE = format('layer %s has no %s', relation,
			coalesce('column ' || quote_ident(id_column), 'primary key and no column id')),
			HINT = 'Name the column that tells its features apart, as in id_column => ''gid''.';
	END IF;
	-- Several columns in brackets are a row.
	id := (SELECT format('(%s)', string_agg('layer.' || quote_ident(name), ', ')) FROM unnest(id_names) AS name);

	-- Row security keeps a search from the index, and a child may lack its parent's.
	is_indexed := NOT row_security_active(layer) AND EXISTS (
		SELECT FROM pg_index JOIN pg_class ON pg_class.oid = indrelid JOIN pg_opclass ON pg_opclass.oid = indclass[0]
		WHERE indrelid = layer AND NOT relhassubclass AND indisvalid AND indpred IS NULL
			AND indkey[0] = found_columns.number
			AND opcname IN ('gist_geometry_ops_2d', 'spgist_geometry_ops_2d', 'gist_geography_ops'));
END $$;
COMMENT ON FUNCTION frechet_layers_source IS
	'for frechet_compare_layers: a layer''s name, id and shape column, as SQL';

-- A view or a row policy may call functions that rely on the caller's search path.
CREATE FUNCTION frechet_layers_rows(query text, callers_path text)
RETURNS TABLE (id text, shape @postgis@.geometry) LANGUAGE plpgsql STABLE AS $$
DECLARE
	own_path text := current_setting('search_path');
BEGIN
	PERFORM set_config('search_path', callers_path, true);
	RETURN QUERY EXECUTE query;
	PERFORM pg_catalog.set_config('search_path', own_path, true);
END $$;
COMMENT ON FUNCTION frechet_layers_rows IS 'for frechet_compare_layers: the rows of a layer';

CREATE FUNCTION frechet_layers_plain(shape @postgis@.geometry)
RETURNS @postgis@.geometry LANGUAGE plpgsql IMMUTABLE AS $$
BEGIN
	shape := ST_Force2D(shape);
	IF GeometryType(shape) IN ('POINT', 'LINESTRING', 'POLYGON') THEN
		RETURN shape;
	END IF;
	RETURN (SELECT CASE WHEN min(ST_Dimension(geom)) = max(ST_Dimension(geom)) THEN ST_Collect(geom) END
		FROM ST_Dump(ST_ForceSFS(shape)) WHERE NOT ST_IsEmpty(geom));
END $$;
COMMENT ON FUNCTION frechet_layers_plain IS
	'for frechet_compare_layers: a shape in the plane with straight edges, or NULL if it mixes kinds';

CREATE FUNCTION frechet_layers_indexed_pairs(old record, new record, ids text[], old_count integer, eps float8)
RETURNS TABLE (this integer, that integer) LANGUAGE plpgsql STABLE SET enable_nestloop = off AS $$
DECLARE
	rows_of constant text := 'SELECT %s::text AS id, layer.%s::%s AS shape FROM %s AS layer';
	old_rows constant text := format(rows_of, old.id, old.geom, old.shape_type, old.relation);
	new_rows constant text := format(rows_of, new.id, new.geom, new.shape_type, new.relation);
BEGIN
	RETURN QUERY EXECUTE format($query$
		SELECT o.feature::integer, $3 + n.feature::integer
		FROM (%s) AS given
			CROSS JOIN LATERAL (SELECT id FROM (%s) AS rows WHERE shape && %s(given.shape, $4) OFFSET 0) AS found
			JOIN unnest($1) WITH ORDINALITY AS o (id, feature) ON o.id = %s.id COLLATE "C"
			JOIN unnest($2) WITH ORDINALITY AS n (id, feature) ON n.id = %s.id COLLATE "C"$query$,
		VARIADIC CASE WHEN new.is_indexed THEN ARRAY[old_rows, new_rows] ELSE ARRAY[new_rows, old_rows] END
			|| CASE old.shape_type WHEN 'geography'::regtype THEN '_ST_Expand' ELSE 'ST_Expand' END
			|| CASE WHEN new.is_indexed THEN ARRAY['given', 'found'] ELSE ARRAY['found', 'given'] END)
	USING ids[:old_count], ids[old_count + 1:], old_count, eps;
END $$;
COMMENT ON FUNCTION frechet_layers_indexed_pairs IS
	'for frechet_compare_layers: the old and new features that a spatial index finds near each other';

-- The argument shapes is empty, and gives the type.
CREATE FUNCTION frechet_layers_compare(shapes anyarray, old record, new record, eps float8, max_shift float8,
	callers_path text)
RETURNS TABLE (edition text, id text, status text, partners text[], distance float8, share float8, dx float8, dy float8)
LANGUAGE plpgsql STABLE AS $$
DECLARE
	ids text[] := '{}';
	kinds integer[] := '{}'; -- 0 for points, 1 for lines, 2 for areas, and -1 if skipped
	count integer := 0;
	old_count integer;
	most_vertices integer := 0;
	srid integer;
	source record := old;
	shape geometry;
	these integer[];
	those integer[];
BEGIN
	FOREACH edition IN ARRAY ARRAY['old', 'new'] LOOP
		old_count := count;
		FOR id, shape IN SELECT * FROM frechet_layers_rows(format(
			'SELECT %s::pg_catalog.text, layer.%s::%s.geometry FROM %s AS layer ORDER BY %1$s', source.id, source.geom,
			(SELECT typnamespace::regnamespace FROM pg_type WHERE oid = source.shape_type), source.relation), callers_path)
		LOOP
			IF id IS NULL OR (count > old_count AND id = ids[count]) THEN
				RAISE data_exception USING MESSAGE = format('layer %s has %s', source.relation,
					coalesce('several rows with the id ' || quote_literal(id), 'a row whose id is NULL')),
					HINT = 'Name a column that tells its features apart, as in id_column => ''gid''.';
			END IF;
			count := count + 1;
			ids[count] := id;
			IF ST_NDims(shape) > 2 OR GeometryType(shape) NOT IN ('POINT', 'LINESTRING', 'POLYGON') THEN
				shape := frechet_layers_plain(shape);
			END IF;
			shapes[count] := shape;
			kinds[count] := CASE WHEN NOT ST_IsEmpty(shape) THEN ST_Dimension(shape) ELSE -1 END;
			CONTINUE WHEN kinds[count] < 0;
			most_vertices := greatest(most_vertices, ST_NPoints(shape));
			srid := coalesce(srid, ST_SRID(shape));
			IF ST_SRID(shape) <> srid THEN
				RAISE invalid_parameter_value USING MESSAGE = format('the layers have different SRIDs: %s and %s',
					srid, ST_SRID(shape)), DETAIL = format('The second is that of feature %L of %s.', id, source.relation),
					HINT = format('Compare a view that has ST_Transform(%s, %s), or ST_SetSRID if only the label is wrong.',
						source.geom, greatest(srid, ST_SRID(shape)));
			END IF;
		END LOOP;
		source := new;
	END LOOP;

	-- An index would offer a large shape to all that it touches, which frechet_layers_near does not.
	IF (old.is_indexed OR new.is_indexed) AND most_vertices <= 1000 AND eps < 1e30 THEN
		SELECT coalesce(array_agg(this), '{}'), coalesce(array_agg(that), '{}') INTO these, those
		FROM frechet_layers_indexed_pairs(old, new, ids, old_count, eps);
	END IF;

	RETURN QUERY
	SELECT CASE WHEN r.feature <= old_count THEN 'old' ELSE 'new' END, ids[r.feature],
		coalesce(r.status, CASE WHEN r.feature <= old_count THEN 'removed' ELSE 'added' END),
		CASE WHEN cardinality(r.partners) = 1 THEN ARRAY[ids[r.partners[1]]]
			ELSE ARRAY(SELECT ids[partner] FROM unnest(r.partners) AS partner ORDER BY partner) END,
		r.distance, r.share, r.dx, r.dy
	FROM generate_series(-1, 2) AS kind,
		frechet_layers_steps(shapes, ids, kinds, kind, old_count, eps, max_shift, these, those) AS r
	ORDER BY r.feature;
END $$;
COMMENT ON FUNCTION frechet_layers_compare IS 'for frechet_compare_layers: reads both layers, and compares them';

-- A plan for particular values would copy the arrays, and so would a parallel one.
CREATE FUNCTION frechet_compare_layers(old_layer regclass, new_layer regclass, eps float8,
	max_shift float8 DEFAULT NULL, id_column text DEFAULT NULL, geom_column text DEFAULT NULL)
RETURNS TABLE (edition text, id text, status text, partners text[], distance float8, share float8, dx float8, dy float8)
LANGUAGE plpgsql STABLE COST 1000000 ROWS 10000
SET plan_cache_mode = force_generic_plan SET max_parallel_workers_per_gather = 0 SET jit = off AS $$
DECLARE
	callers_path constant pg_catalog.text := pg_catalog.current_setting('search_path');
	old record;
	new record;
BEGIN
	IF old_layer IS NULL OR new_layer IS NULL OR eps IS NULL THEN
		RETURN;
	END IF;
	PERFORM pg_catalog.set_config('search_path', 'pg_catalog, pg_temp', true);
	PERFORM set_config('search_path', format('pg_catalog, %s, pg_temp',
		string_agg(extnamespace::regnamespace::text, ', ' ORDER BY extname DESC)), true)
	FROM pg_extension WHERE extname IN ('postgis', 'frechet_closed_postgis', 'frechet_closed');

	IF eps < 0 OR eps = 'NaN' THEN
		RAISE invalid_parameter_value USING MESSAGE = format('argument "eps" must be zero or more, not %s', eps);
	ELSIF max_shift < 0 OR max_shift = 'NaN' THEN
		RAISE invalid_parameter_value USING MESSAGE = format('argument "max_shift" must be zero or more, not %s', max_shift);
	END IF;
	-- No two shapes are further apart than this, and its multiples do not overflow.
	eps := least(eps, 1e101);
	max_shift := least(coalesce(max_shift, 10 * eps), 1e101);

	old := frechet_layers_source(old_layer, id_column, geom_column);
	new := frechet_layers_source(new_layer, id_column, geom_column);
	IF old.shape_type <> new.shape_type THEN
		RAISE datatype_mismatch USING MESSAGE = format('layer %s has %s, but layer %s has %s',
			old.relation, old.shape_type, new.relation, new.shape_type),
			HINT = 'Compare a view that casts one of them, as in ST_Transform(geom, 4326)::geography.';
	ELSIF old.shape_type = 'geography'::regtype THEN
		RETURN QUERY SELECT * FROM frechet_layers_compare('{}'::geography[], old, new, eps, max_shift, callers_path);
	ELSE
		RETURN QUERY SELECT * FROM frechet_layers_compare('{}'::geometry[], old, new, eps, max_shift, callers_path);
	END IF;
	PERFORM set_config('search_path', callers_path, true);
END $$;
COMMENT ON FUNCTION frechet_compare_layers IS
	'what became of each feature of two editions of a layer: unchanged, moved, split, merged and so on';
