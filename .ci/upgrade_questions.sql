-- What the database of upgrade_database.sql must answer alike before and after an upgrade.

SELECT checked(shape || '_index', format(query, shape))
FROM unnest(ARRAY['geom', 'poly', 'ring']) shape, (VALUES
	('SELECT sum((SELECT sum(abs(id)) FROM shapes s WHERE frechet_closed_leq(s.%1$I, p.%1$I, 0.5)))
		FROM probes p'),
	('SELECT md5(string_agg(ARRAY(SELECT s.%1$I <~~> p.%1$I FROM shapes s ORDER BY 1 LIMIT 5)::text, '''' ORDER BY id))
		FROM probes p WHERE id < 20000')) queries (query);

SELECT checked('geom_index',
	'SELECT sum((SELECT sum(abs(id)) FROM shapes s WHERE s.geom <~~ p.ball)) FROM probes p');
SELECT md5(string_agg(ball::text, '' ORDER BY id)) FROM shapes;
SELECT count(*) FROM near_origin;
