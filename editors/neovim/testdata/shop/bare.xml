<order>
  <sku>AB123</sku>
  <size>huge</size>
</order>
