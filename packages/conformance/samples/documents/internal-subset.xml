<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<!-- before -->
<!DOCTYPE book [
  <!ELEMENT book (title, (chapter | appendix)+, note?)>
  <!ELEMENT title (#PCDATA)>
  <!ELEMENT chapter (title, (p | figure)*)>
  <!ELEMENT appendix ANY>
  <!ELEMENT p (#PCDATA | em | x:ref)*>
  <!ELEMENT em (#PCDATA)>
  <!ELEMENT x:ref EMPTY>
  <!ELEMENT figure EMPTY>
  <!ELEMENT note ((p, p?) | (em, em+))>
  <!ATTLIST book xmlns CDATA #FIXED "urn:book" xmlns:x CDATA #FIXED "urn:x" xml:lang NMTOKEN "en">
  <!ATTLIST chapter id ID #REQUIRED status (draft | final) "draft" tags NMTOKENS #IMPLIED>
  <!ATTLIST x:ref to IDREF #REQUIRED also IDREFS #IMPLIED>
  <!ATTLIST figure source ENTITY #REQUIRED others ENTITIES #IMPLIED>
  <!ATTLIST appendix format NOTATION (png | text) #IMPLIED xml:space (default | preserve) #IMPLIED>
  <!NOTATION png PUBLIC "-//Example//NOTATION PNG//EN" "viewer">
  <!NOTATION text SYSTEM "text/plain">
  <!ENTITY cover SYSTEM "cover.png" NDATA png>
  <!ENTITY name "Caf&#233; &amp; Co">
  <!ENTITY signed "<em>&name;</em> &#38;#60;">
  <!ENTITY % more "<!ENTITY year '2025'>">
  %more;
  <?setting value?>
]>
<book>
  <title>&name; &year; 😀</title>
  <chapter id="one" tags=" a  b&#10;c "><title>One</title><p>By &signed;<![CDATA[ <raw> ]]]]>&gt;&#13;</p><figure source="cover"/></chapter>
  <chapter id='two' status="final"><title/><p><x:ref to="one" also="one two"/><?mark here?><!-- inside --></p></chapter>
  <appendix format="text" xml:space="preserve"> <p>é&#x1F600;</p> </appendix>
</book>
<?after?>
