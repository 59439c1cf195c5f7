<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
  <uri name="urn:example:common" uri="common.xsd"/>
</catalog>
