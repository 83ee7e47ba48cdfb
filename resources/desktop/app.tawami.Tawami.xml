<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-tawami">
    <comment>Tawami document</comment>
    <sub-class-of type="application/json"/>
    <icon name="app.tawami.Tawami"/>
    <glob pattern="*.tawami"/>
    <magic priority="60">
      <match type="string" offset="0" value="{&quot;format&quot;: &quot;tawami&quot;"/>
    </magic>
  </mime-type>
</mime-info>
