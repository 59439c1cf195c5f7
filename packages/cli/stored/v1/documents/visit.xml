<visit xmlns="urn:example:museum" xmlns:c="urn:example:common" season="winter" rooms="2">
  <entry by="count">3</entry><entry>4</entry>
  <route><room>1</room><c:note>rest</c:note><room>2</room></route>
  <c:note>after</c:note>
</visit>
