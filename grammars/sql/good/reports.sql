SELECT DISTINCT r.name AS reader, count(*) loans, sum(l.days) / 7.0
FROM reader r
  JOIN loan l ON l.reader = r.id
  LEFT JOIN fine f ON f.loan = l.id AND f.paid != 0
WHERE r.name LIKE 'A%' AND NOT (l.days <= 3 OR l.days >= (30 - 2))
GROUP BY r.name HAVING count(*) > 2
ORDER BY loans DESC, reader ASC, 3
LIMIT 10;

SELECT * FROM book, shelf
WHERE EXISTS (SELECT id FROM loan WHERE days < (SELECT max(days) FROM loan))
  AND id NOT IN (SELECT book FROM lost GROUP BY book)
UNION ALL SELECT * FROM ordered
UNION SELECT * FROM selected;
