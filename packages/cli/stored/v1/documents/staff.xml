<staff xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <employee id="a" manager="b"/>
  <employee id="b" xsi:type="Curator"><subject>Prints</subject></employee>
  <remark>2</remark><count>2</count>
</staff>
