<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-riffle">
    <comment>Riffle experiment</comment>
    <sub-class-of type="application/json"/>
    <icon name="riffle"/>
    <glob pattern="*.riffle"/>
  </mime-type>
</mime-info>
