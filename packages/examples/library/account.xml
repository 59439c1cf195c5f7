<?xml version="1.0" encoding="UTF-8"?>
<account xmlns="urn:example:library" card="9007199254740993">
  <loan renewals="2">
    <title>Tides &amp; Currents</title>
    <due>2031-03-14</due>
    <fee currency="EUR">1.50</fee>
  </loan>
</account>
