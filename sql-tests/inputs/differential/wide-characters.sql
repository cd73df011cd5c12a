-- Characters beyond 16 bits.
CREATE TEMP VIEW documents AS SELECT * FROM VALUES ('{"a":"😀","b":["é😀","x"],"c":{"😀":[["𝒳"]]}}') AS v(j);
SELECT get_json_object(j, '$') AS whole, get_json_object(j, '$.a') AS bare, get_json_object(j, '$.b') AS list FROM documents;
SELECT get_json_object(j, '$.b[*]') AS every, get_json_object(j, '$.c.😀[*][*]') AS flat, get_json_object(j, '$.c.😀[0][*]') AS inner FROM documents;
SELECT json_tuple(j, 'a', 'b') FROM documents;
SELECT from_json(j, 'a STRING, b STRING') AS s, to_json(array('😀')) AS written FROM documents;
SELECT mask('𝒳y😀1') AS kept, mask('𝒳y', 'Q', 'q', 'd', 'o') AS covered;
