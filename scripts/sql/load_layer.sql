-- Adds the rows of dump_layer.sql on standard input to the table features, as :edition, and makes the
-- table :shapes of those that can be compared.

CREATE TEMPORARY TABLE dumped (fid bigint, shape text, attributes text);
\copy dumped FROM pstdin (FORMAT csv)

INSERT INTO features (edition, fid, attributes, geom, reason)
SELECT :'edition', fid, attributes, geom, reason_to_skip(geom, :'shape_type' = 'geography')
FROM (SELECT fid, attributes, from_geopackage(shape) FROM dumped OFFSET 0) AS parsed (fid, attributes, geom);

CREATE TABLE :shapes AS
SELECT id, geom:: :shape_type FROM features WHERE edition = :'edition' AND reason IS NULL;
ALTER TABLE :shapes ADD PRIMARY KEY (id);
ANALYZE :shapes;
