-- Keywords may be in any case.
CREATE TABLE book (id integer PRIMARY KEY, title varchar(80) NOT NULL, "order" integer);

Insert Into book (id, title) Values (1, 'The Miller''s Year'), (2, 'Tides');
insert into loan values (1, -3, NULL);

update book set title = title || ' (lost)', "order" = "order" + 1 where id in (1, 2);
delete from loan where returned is not null or days not between 0 and 7 * 4;
