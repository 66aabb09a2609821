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
SELECT count(*) FROM shapes s, probes p WHERE p.id < 5000 AND is_twin(s.poly, p.poly);
SELECT * FROM walks ORDER BY id;
SELECT * FROM later_features ORDER BY answer;

SELECT checked('a_index',
	'SELECT sum((SELECT sum(abs(id)) FROM moves m WHERE frechet_closed_leq(m.a, p.geom, 1))) FROM probes p');
SELECT checked('on_earth_index',
	'SELECT sum((SELECT sum(abs(id)) FROM moves m WHERE m.on_earth <~~ p.ball)) FROM moves p WHERE id < 9000');
SELECT checked('distance_index',
	$$SELECT sum(abs(id)) FROM moves WHERE frechet_closed_distance(a, b, direction => 'any') < 0.005$$);

-- What was generated then, and what would be now.
SELECT md5(string_agg((degrees, metres, is_near, ball)::text, '' ORDER BY id)) FROM moves;
SELECT md5(string_agg((a <~~> b, frechet_closed_distance(a::geography, b::geography, 'any', false),
	frechet_closed_leq(a, b, 0.005, holes => false), frechet_closed_ball(b::geography, 2000))::text, '' ORDER BY id))
FROM moves;
