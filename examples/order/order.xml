<order unit="box">
  <sku>926-AA</sku>
  <qty>120</qty>
</order>
