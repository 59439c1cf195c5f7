<?xml version="1.0" standalone="no"?>
<!DOCTYPE list PUBLIC "-//Example//DTD List//EN" "list.dtd" [
  <!ENTITY % extra "INCLUDE">
  <!ENTITY unit "kg">
  <!ATTLIST item weight CDATA "1 &unit;">
]>
<list kind="parts">&items;<item code="c">nut <b>M4</b></item><group><item code="d"/></group></list>
