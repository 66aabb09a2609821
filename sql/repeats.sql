-- An argument that repeats from row to row is read once. That must never show in an answer.
CREATE EXTENSION frechet_closed;

-- Rings of one size that differ only in one early coordinate, each three times running: inline,
-- compressed and out of line. A spike of height h is h from the flat ring.
CREATE FUNCTION spiked(vertices int, height float8) RETURNS float8[] LANGUAGE sql
RETURN ARRAY[0, 0, 1, height, 2, 0] || array_fill(0::float8, ARRAY[2 * vertices]);
CREATE TABLE spikes (id serial, height float8, inline float8[], compressed float8[], outside float8[]);
ALTER TABLE spikes ALTER outside SET STORAGE EXTERNAL;
INSERT INTO spikes (height, inline, compressed, outside)
SELECT height, spiked(9, height), spiked(999, height), spiked(999, height)
FROM unnest('{1,1,1,2,2,2,1,3,1,1}'::int[]) AS height;
SELECT height, frechet_closed_distance(inline, spiked(1, 0)) AS inline,
	frechet_closed_distance(spiked(1, 0), compressed) AS compressed,
	frechet_closed_distance(outside, spiked(1, 0)) AS outside
FROM spikes ORDER BY id;

-- The outer side of a nested loop.
SELECT count(*) AS pairs, count(*) FILTER (
	WHERE frechet_closed_distance(a.outside, b.compressed) <> abs(a.height - b.height)) AS wrong
FROM spikes a, spikes b;

-- PL/pgSQL keeps an expression's state across errors, and changes an array in place.
DO $$
DECLARE
	ring float8[] := spiked(9, 0);
	flat float8[] := spiked(1, 0);
	height float8;
	answers text[];
BEGIN
	FOREACH height IN ARRAY '{1,1,1,NaN,NaN,NaN,1,1,2,2}'::float8[] LOOP
		ring[4] := height;
		FOR flatten IN 0..1 LOOP
			BEGIN
				answers := answers || frechet_closed_distance(
					CASE flatten WHEN 0 THEN ring ELSE ring[:] END, flat)::text;
			EXCEPTION WHEN invalid_parameter_value THEN
				answers := answers || text 'error';
			END;
		END LOOP;
	END LOOP;
	RAISE NOTICE '%', answers;
END $$;

-- Options may change while the shapes stay.
SELECT direction, frechet_closed_distance('{0,0,4,0,4,4,0,4}', '{0,4,4,4,4,0,0,0}', direction)
FROM unnest('{any,any,any,same,any}'::text[]) AS direction;

DROP TABLE spikes;
DROP FUNCTION spiked;
DROP EXTENSION frechet_closed;
