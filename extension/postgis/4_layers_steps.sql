-- The steps of frechet_compare_layers. 3_layers.sql says what a feature is, and how the names in
-- these bodies are found. A step gives a NULL status to a feature that has no partner.

CREATE FUNCTION frechet_layers_near(shapes anyarray, ids text[], these integer[], those integer[],
	are_areas boolean, reach float8, alike boolean)
RETURNS TABLE (this integer, that integer)
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION frechet_layers_near IS
	'for frechet_compare_layers: the pairs that may come within reach, or if alike, may match within it';

-- Steps 2 and 3: pairs

-- A closed line is a ring, which may start anywhere.
CREATE FUNCTION frechet_layers_measure(a anyelement, b anyelement, kind integer, within float8)
RETURNS float8 LANGUAGE plpgsql IMMUTABLE AS $$
BEGIN
	IF kind = 2 OR (kind = 1 AND ST_IsClosed(a::geometry) AND ST_IsClosed(b::geometry)) THEN
		RETURN CASE WHEN frechet_closed_leq(a, b, within, slivers => false, direction => 'any')
			THEN frechet_closed_distance(a, b, slivers => false, direction => 'any') END;
	END IF;
	RETURN CASE WHEN frechet_open_leq(a, b, within, 'any') THEN frechet_open_distance(a, b, 'any') END;
END $$;
COMMENT ON FUNCTION frechet_layers_measure IS
	'for frechet_compare_layers: the distance of two features, or NULL if it is not within the limit';

CREATE FUNCTION frechet_layers_shift(old @postgis@.geometry, new @postgis@.geometry, eps float8,
	OUT left_over float8, OUT dx float8, OUT dy float8) LANGUAGE plpgsql IMMUTABLE AS $$
BEGIN
	-- A fit may overlook what is within its tolerance of the limit.
	IF ST_Dimension(old) = 2 THEN
		SELECT fit.distance, fit.dx, fit.dy INTO left_over, dx, dy
		FROM frechet_closed_fit(new, old, within => 1.02 * eps) AS fit;
	ELSE
		SELECT fit.distance, fit.dx, fit.dy INTO left_over, dx, dy
		FROM frechet_open_fit(new, old, within => 1.02 * eps) AS fit;
	END IF;
END $$;
COMMENT ON FUNCTION frechet_layers_shift(@postgis@.geometry, @postgis@.geometry, float8) IS
	'for frechet_compare_layers: the best shift of the old shape onto the new';

-- Degrees are scaled to metres as at the middle of the pair, by the two radii of WGS 84 there.
CREATE FUNCTION frechet_layers_shift(old @postgis@.geography, new @postgis@.geography, eps float8,
	OUT left_over float8, OUT dx float8, OUT dy float8) LANGUAGE plpgsql IMMUTABLE AS $$
DECLARE
	a geometry := old;
	b geometry := new;
	latitude constant float8 := (ST_YMin(a) + ST_YMax(a) + ST_YMin(b) + ST_YMax(b)) / 4;
	squared_eccentricity constant float8 := 0.00669437999014;
	w constant float8 := sqrt(1 - squared_eccentricity * sind(latitude) ^ 2);
	east constant float8 := radians(6378137) * cosd(latitude) / w;
	north constant float8 := radians(6378137) * (1 - squared_eccentricity) / w ^ 3;
BEGIN
	IF greatest(ST_XMax(a), ST_XMax(b)) - least(ST_XMin(a), ST_XMin(b)) > 180 THEN
		a := ST_ShiftLongitude(a);
		b := ST_ShiftLongitude(b);
	END IF;
	SELECT shift.* INTO left_over, dx, dy
	FROM ST_Point(east, north) AS metres, frechet_layers_shift(ST_Scale(a, metres), ST_Scale(b, metres), eps) AS shift;
END $$;
COMMENT ON FUNCTION frechet_layers_shift(@postgis@.geography, @postgis@.geography, float8) IS
	'for frechet_compare_layers: the best shift of the old shape onto the new, in metres east and north';

-- Takes the features of one kind through all steps. these and those are what an index has found.
CREATE FUNCTION frechet_layers_steps(shapes anyarray, ids text[], kinds integer[], kind integer, old_count integer,
	eps float8, max_shift float8, these integer[], those integer[])
RETURNS TABLE (feature integer, status text, partners integer[], distance float8, share float8, dx float8, dy float8)
LANGUAGE plpgsql IMMUTABLE AS $$
DECLARE
	features constant integer[] := array_positions(kinds, kind);
	olds integer[] := ARRAY(SELECT f FROM unnest(features) AS f WHERE f <= old_count);
	news integer[] := features[cardinality(olds) + 1:];
	taken boolean[] := array_fill(false, ARRAY[cardinality(kinds)]);
	candidates float8[]; -- a row for each, best first: the two features, the distance, dx and dy
	candidate float8[];
	o integer;
	n integer;
	is_whole boolean;
BEGIN
	IF kind < 0 OR cardinality(features) = 0 THEN
		RETURN QUERY SELECT f, 'skipped', partners, distance, share, dx, dy FROM unnest(features) AS f;
		RETURN;
	END IF;

	FOREACH status IN ARRAY CASE kind WHEN 1 THEN ARRAY['unchanged'] ELSE ARRAY['unchanged', 'moved'] END LOOP
		IF status = 'unchanged' THEN
			SELECT array_agg(ARRAY[this, that, d] ORDER BY d, this, that) INTO candidates
			FROM (SELECT this, that, frechet_layers_measure(shapes[this], shapes[that], kind, eps) AS d
				FROM (SELECT * FROM frechet_layers_near(shapes, ids, olds, news, kind = 2, eps, true) WHERE these IS NULL
					UNION ALL SELECT * FROM unnest(these, those) AS found (this, that)
					WHERE kinds[this] = kind AND kinds[that] = kind) AS near OFFSET 0) AS measured
			WHERE d IS NOT NULL;
		ELSE
			-- A moved shape is within max_shift + eps. The rest covers the scale of a geography.
			SELECT array_agg(ARRAY[this, that, NULL, shift.dx, shift.dy] ORDER BY length, this, that) INTO candidates
			FROM frechet_layers_near(shapes, ids, olds, news, kind = 2, 1.5 * (max_shift + eps), true),
				frechet_layers_shift(shapes[this], shapes[that], eps) AS shift,
				LATERAL (SELECT point(shift.dx, shift.dy) <-> point(0, 0)) AS shifted (length)
			WHERE left_over <= eps AND length BETWEEN 2 * left_over AND max_shift;
		END IF;
		CONTINUE WHEN candidates IS NULL;
		FOREACH candidate SLICE 1 IN ARRAY candidates LOOP
			o := candidate[1];
			n := candidate[2];
			CONTINUE WHEN taken[o] OR taken[n];
			taken[o] := true;
			taken[n] := true;
			dx := candidate[4];
			dy := candidate[5];
			distance := coalesce(candidate[3], frechet_layers_measure(shapes[o], shapes[n], kind, 'Infinity'));
			is_whole := distance <= eps AND CASE kind WHEN 2 THEN frechet_closed_leq(shapes[o], shapes[n], eps)
				ELSE frechet_open_leq(shapes[o], shapes[n], eps, 'any') END;
			feature := o;
			partners := ARRAY[n];
			share := CASE WHEN is_whole THEN 1 ELSE frechet_overlap(shapes[o], shapes[n], eps) END;
			RETURN NEXT;
			feature := n;
			partners := ARRAY[o];
			share := CASE WHEN is_whole THEN 1 ELSE frechet_overlap(shapes[n], shapes[o], eps) END;
			RETURN NEXT;
		END LOOP;
		olds := ARRAY(SELECT f FROM unnest(olds) AS f WHERE NOT taken[f]);
		news := ARRAY(SELECT f FROM unnest(news) AS f WHERE NOT taken[f]);
	END LOOP;

	IF kind = 0 OR cardinality(olds || news) = 0 THEN
		RETURN QUERY SELECT f, NULL, NULL::integer[], NULL::float8, NULL::float8, NULL::float8, NULL::float8
		FROM unnest(olds || news) AS f;
	ELSIF kind = 1 THEN
		RETURN QUERY SELECT r.feature, r.status, r.partners, NULL::float8, r.share, NULL::float8, NULL::float8
		FROM frechet_layers_follow(shapes, features, taken, old_count, eps) AS r;
	ELSE
		RETURN QUERY SELECT *, NULL::float8, NULL::float8 FROM frechet_layers_group(shapes, olds, news, eps);
	END IF;
END $$;
COMMENT ON FUNCTION frechet_layers_steps IS 'for frechet_compare_layers: the rows of the areas, the lines or the points';

-- Step 4: groups of areas

-- ST_MakeValid is several times as fast on the parts of a large area as on the whole.
CREATE FUNCTION frechet_layers_flat(area @postgis@.geometry) RETURNS @postgis@.geometry LANGUAGE plpgsql IMMUTABLE AS $$
BEGIN
	IF ST_NumGeometries(area) = 1 THEN
		RETURN ST_CollectionExtract(ST_MakeValid(area), 3);
	END IF;
	area := (SELECT ST_CollectionExtract(ST_Collect(ST_MakeValid(geom)), 3) FROM ST_Dump(area));
	RETURN CASE WHEN (ST_IsValidDetail(area)).valid THEN area ELSE ST_UnaryUnion(area) END;
END $$;
COMMENT ON FUNCTION frechet_layers_flat(@postgis@.geometry) IS 'for frechet_compare_layers: an area, made valid';

-- A ring that crosses 180 degrees is unrolled, closed through the pole if it goes round that, and
-- then laid over the map once for each turn that it reaches into.
CREATE FUNCTION frechet_layers_flat(area @postgis@.geography) RETURNS @postgis@.geometry LANGUAGE plpgsql IMMUTABLE AS $$
DECLARE
	drawn constant geometry := ST_Segmentize(area, 10000);
BEGIN
	IF ST_XMax(drawn) - ST_XMin(drawn) <= 180 THEN
		RETURN frechet_layers_flat(drawn);
	END IF;
	RETURN (
		WITH vertices AS (
			SELECT part, ring, place, x, y, coalesce(sum(jump) OVER (PARTITION BY part, ring ORDER BY place), 0) AS turns
			FROM (SELECT path[1], path[2], path[3], ST_X(geom), ST_Y(geom),
					round((lag(ST_X(geom)) OVER (PARTITION BY path[1], path[2] ORDER BY path[3]) - ST_X(geom)) / 360)
				FROM ST_DumpPoints(ST_Multi(drawn))) AS dumped (part, ring, place, x, y, jump)),
		copies AS (
			SELECT part, ring, ST_MakeLine(ST_Point(x + 360 * (turns - turn), y) ORDER BY place) AS line,
				CASE WHEN avg(y) < 0 THEN -90 ELSE 90 END AS pole
			FROM (SELECT *, min(turns) OVER whole AS first, max(turns) OVER whole AS last
				FROM vertices WINDOW whole AS (PARTITION BY part, ring)) AS spanned,
				generate_series(first::integer, last::integer) AS turn
			GROUP BY part, ring, turn),
		rings AS (
			SELECT part, ring, ST_Union(ST_CollectionExtract(ST_Intersection(ST_MakeEnvelope(-180, -90, 180, 90),
				frechet_layers_flat(ST_MakePolygon(CASE WHEN ST_IsClosed(line) THEN line ELSE ST_MakeLine(ARRAY[line,
					ST_Point(ST_X(ST_EndPoint(line)), pole), ST_Point(ST_X(ST_StartPoint(line)), pole),
					ST_StartPoint(line)]) END))), 3)) AS inside
			FROM copies WHERE ST_NPoints(line) > 3 GROUP BY part, ring)
		SELECT ST_SetSRID(ST_Union(inside), ST_SRID(drawn))
		FROM (SELECT ST_Difference(ST_Union(inside) FILTER (WHERE ring = 1),
				coalesce(ST_Union(inside) FILTER (WHERE ring > 1), 'POLYGON EMPTY'))
			FROM rings GROUP BY part) AS parts (inside));
END $$;
COMMENT ON FUNCTION frechet_layers_flat(@postgis@.geography) IS
	'for frechet_compare_layers: an area on a map of longitude and latitude, made valid';

-- The inside of each ring is cut into tiles, so that a large area is not read whole for each of its
-- neighbours. The tiles of a hole count negative, as cutting an area with many holes is slow.
CREATE FUNCTION frechet_layers_links(areas @postgis@.geometry[], olds integer[], news integer[], is_on_earth boolean)
RETURNS SETOF integer[] LANGUAGE plpgsql IMMUTABLE AS $$
DECLARE
	tiles geometry[] := '{}';
	owners integer[] := '{}';
	signs integer[] := '{}';
	sizes float8[] := array_fill(0, ARRAY[cardinality(areas)]);
	count integer := 0;
	old_count integer := 0;
	feature integer;
	area geometry;
	tile geometry;
	sign integer;
BEGIN
	FOREACH feature IN ARRAY olds || news LOOP
		area := areas[feature];
		FOR tile, sign IN
			SELECT ST_Subdivide(ring.geom, 512), CASE ring.path[1] WHEN 0 THEN 1 ELSE -1 END
			FROM ST_Dump(area) AS part, ST_DumpRings(part.geom) AS ring
		LOOP
			count := count + 1;
			tiles[count] := tile;
			owners[count] := feature;
			signs[count] := sign;
			sizes[feature] := sizes[feature] + sign * frechet_layers_size(tile, is_on_earth);
		END LOOP;
		old_count := CASE WHEN feature < news[1] THEN count ELSE old_count END;
	END LOOP;
	RETURN QUERY
	SELECT ARRAY[o, n]
	FROM frechet_layers_near(tiles, '{}', ARRAY(SELECT generate_series(1, old_count)),
			ARRAY(SELECT generate_series(old_count + 1, count)), true, 0, false),
		LATERAL (SELECT owners[this], owners[that]) AS pair (o, n)
	GROUP BY o, n
	HAVING sum(signs[this] * signs[that] * frechet_layers_size(ST_Intersection(tiles[this], tiles[that]), is_on_earth))
		> least(sizes[o], sizes[n]) / 2;
END $$;
COMMENT ON FUNCTION frechet_layers_links IS
	'for frechet_compare_layers: the old and new areas that share more than half of the smaller';

CREATE FUNCTION frechet_layers_size(area @postgis@.geometry, is_on_earth boolean)
RETURNS float8 LANGUAGE plpgsql IMMUTABLE AS $$
BEGIN
	RETURN ST_Area(area) * CASE WHEN is_on_earth AND ST_Area(area) > 0 THEN cosd(ST_Y(ST_Centroid(area))) ELSE 1 END;
END $$;
COMMENT ON FUNCTION frechet_layers_size IS 'for frechet_compare_layers: the size of a flat area, up to a common factor';

CREATE FUNCTION frechet_layers_members(shapes anyarray, areas @postgis@.geometry[], olds integer[], news integer[], eps float8)
RETURNS TABLE (feature integer, status text, partners integer[], distance float8, share float8)
LANGUAGE plpgsql IMMUTABLE AS $$
DECLARE
	members constant integer[] := olds || news;
	unions shapes%TYPE;
	outlines shapes%TYPE;
BEGIN
	IF cardinality(members) = 2 THEN
		distance := frechet_closed_distance(shapes[olds[1]], shapes[news[1]], slivers => false);
		RETURN QUERY SELECT own, 'changed', ARRAY[other], distance, frechet_overlap(shapes[own], shapes[other], eps)
		FROM unnest(members, news || olds) AS pair (own, other);
		RETURN;
	END IF;
	unions := ARRAY[(SELECT ST_Union(areas[f]) FROM unnest(olds) AS f), (SELECT ST_Union(areas[f]) FROM unnest(news) AS f)];
	distance := frechet_closed_distance(unions[1], unions[2], slivers => false);

	-- As lines, each outline is compared with only the nearest runs of its partners'.
	outlines := ARRAY(SELECT ST_Boundary(shapes[f]::geometry) FROM unnest(members) AS f);
	RETURN QUERY
	SELECT members[r.feature], CASE 1 WHEN cardinality(olds) THEN 'split' WHEN cardinality(news) THEN 'merged' ELSE 'regrouped' END,
		CASE WHEN r.feature <= cardinality(olds) THEN news ELSE olds END, distance, coalesce(r.share, 0)
	FROM frechet_layers_follow(outlines, ARRAY(SELECT generate_subscripts(members, 1)),
		array_fill(false, ARRAY[cardinality(members)]), cardinality(olds), eps) AS r;
END $$;
COMMENT ON FUNCTION frechet_layers_members IS 'for frechet_compare_layers: the rows of one group of areas';

CREATE FUNCTION frechet_layers_group(shapes anyarray, olds integer[], news integer[], eps float8)
RETURNS TABLE (feature integer, status text, partners integer[], distance float8, share float8)
LANGUAGE plpgsql IMMUTABLE AS $$
DECLARE
	areas geometry[] := array_fill(NULL::geometry, ARRAY[cardinality(shapes)]);
	parents integer[] := ARRAY(SELECT generate_series(1, cardinality(shapes)));
	o integer;
	n integer;
	links integer[];
	members record;
BEGIN
	FOREACH feature IN ARRAY olds || news LOOP
		areas[feature] := frechet_layers_flat(shapes[feature]);
	END LOOP;

	-- Each group is a tree, whose root is its first feature. A climb halves the way that it takes.
	links := ARRAY(SELECT frechet_layers_links(areas, olds, news, pg_typeof(shapes) = 'geography[]'::regtype));
	FOR link IN 1 .. cardinality(links) / 2 LOOP
		o := links[link][1];
		n := links[link][2];
		WHILE parents[o] <> o OR parents[n] <> n LOOP
			parents[o] := parents[parents[o]];
			parents[n] := parents[parents[n]];
			o := parents[o];
			n := parents[n];
		END LOOP;
		parents[greatest(o, n)] := least(o, n);
	END LOOP;
	FOREACH feature IN ARRAY olds || news LOOP
		parents[feature] := parents[parents[feature]];
	END LOOP;

	FOR members IN
		SELECT array_agg(f ORDER BY f) FILTER (WHERE f < news[1] OR news[1] IS NULL) AS old,
			array_agg(f ORDER BY f) FILTER (WHERE f >= news[1]) AS new
		FROM unnest(olds || news) AS f GROUP BY parents[f]
	LOOP
		IF members.old IS NULL OR members.new IS NULL THEN
			RETURN QUERY SELECT (members.old || members.new)[1], NULL, NULL::integer[], NULL::float8, NULL::float8;
		ELSE
			RETURN QUERY SELECT * FROM frechet_layers_members(shapes, areas, members.old, members.new, eps);
		END IF;
	END LOOP;
END $$;
COMMENT ON FUNCTION frechet_layers_group IS 'for frechet_compare_layers: the areas that were changed, split or merged';

-- Step 5: lines that follow others

-- Long lines are cut into runs of edges, and a line is compared with the runs near it, joined again.
-- Those reach so far beyond it that none is taken for a short line, which frechet_diff would forgive.
CREATE FUNCTION frechet_layers_follow(shapes anyarray, lines integer[], taken boolean[], old_count integer, eps float8)
RETURNS TABLE (feature integer, status text, partners integer[], share float8) LANGUAGE plpgsql IMMUTABLE AS $$
DECLARE
	edges constant integer := 256;
	runs shapes%TYPE := '{}';
	owners integer[] := '{}';
	parts integer[] := '{}';
	count integer := 0;
	line geometry;
	run record;
	these integer[];
	those integer[];
	near integer[];
	near_owners integer[];
	others shapes%TYPE;
BEGIN
	FOREACH feature IN ARRAY lines LOOP
		line := shapes[feature];
		FOR run IN
			SELECT coalesce(part.path[1], 1) AS number, cut.geom
			FROM ST_Dump(line) AS part, LATERAL (
				SELECT part.geom WHERE ST_NPoints(part.geom) <= edges
				UNION ALL
				SELECT ST_MakeLine(geom ORDER BY path[1])
				FROM ST_DumpPoints(part.geom), generate_series(greatest(path[1] - 2, 0) / edges, (path[1] - 1) / edges) AS place
				WHERE ST_NPoints(part.geom) > edges GROUP BY place HAVING count(*) > 1) AS cut
		LOOP
			count := count + 1;
			runs[count] := run.geom;
			owners[count] := feature;
			parts[count] := run.number;
		END LOOP;
	END LOOP;

	SELECT array_agg(owners[this]), array_agg(that) INTO these, those
	FROM (VALUES (true), (false)) AS editions (is_old), frechet_layers_near(runs, '{}',
		ARRAY(SELECT r FROM generate_series(1, count) AS r WHERE (owners[r] <= old_count) = is_old AND NOT taken[owners[r]]),
		ARRAY(SELECT r FROM generate_series(1, count) AS r WHERE (owners[r] <= old_count) <> is_old), false, 5 * eps, false);

	FOR feature, near IN
		SELECT f, array_agg(DISTINCT r) FILTER (WHERE r IS NOT NULL)
		FROM (SELECT * FROM unnest(these, those) UNION ALL SELECT f, NULL FROM unnest(lines) AS f WHERE NOT taken[f]) AS pairs (f, r)
		GROUP BY f
	LOOP
		SELECT ARRAY[ST_Collect(geom ORDER BY owner, part, path)], array_agg(owner ORDER BY owner, part, path)
		INTO others, near_owners
		FROM (SELECT owners[r], parts[r], CASE count(*) WHEN 1 THEN runs[min(r)]::geometry
					ELSE ST_LineMerge(ST_Collect(runs[r]::geometry)) END
				FROM unnest(near) AS r GROUP BY 1, 2) AS joined (owner, part, chain), ST_Dump(chain);
		SELECT array_agg(DISTINCT near_owners[d.part_b]) FILTER (WHERE d.status = 'same'),
			coalesce(sum(d.length_a) FILTER (WHERE d.status = 'same') / nullif(sum(d.length_a), 0), 1)
		INTO partners, share
		FROM frechet_diff(shapes[feature], others[1], eps) AS d;
		status := CASE WHEN partners IS NULL THEN NULL WHEN share < 1 THEN 'changed' ELSE 'recut' END;
		share := CASE WHEN partners IS NOT NULL THEN share END;
		RETURN NEXT;
	END LOOP;
END $$;
COMMENT ON FUNCTION frechet_layers_follow IS 'for frechet_compare_layers: the lines that follow lines of the other layer';
