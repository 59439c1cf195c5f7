<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
  <public publicId="-//Other//DTD One//EN" uri="list.dtd"/>
  <system systemId="urn:publicid:-:Other:DTD+One:EN" uri="missing.dtd"/>
  <nextCatalog catalog="catalog.xml"/>
</catalog>
