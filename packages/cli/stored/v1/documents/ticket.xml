<ticket xmlns="urn:example:museum" id="12">
  <sold>2025-06-01T10:00:00Z</sold><days>2025-06-02 2025-06-03</days><fee currency="EUR">9.5</fee>
  <discount>1.25</discount><seat row="4" place="11"/>
</ticket>
