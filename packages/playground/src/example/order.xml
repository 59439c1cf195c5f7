<!-- Try a quantity of -1, or remove a price. -->
<order xmlns="urn:example:shop"
  placed="2025-03-14" currency="EUR">
  <customer>Corner Café</customer>
  <line quantity="2">
    <product>Coffee beans</product>
    <price>12.50</price>
  </line>
  <line quantity="6">
    <product>Espresso cup</product>
    <price>4.20</price>
  </line>
</order>
