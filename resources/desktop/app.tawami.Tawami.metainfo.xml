<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>app.tawami.Tawami</id>
  <name>Tawami</name>
  <summary>Take hold of the curve itself</summary>
  <metadata_license>MIT</metadata_license>
  <project_license>MIT</project_license>
  <description>
    <p>
      Tawami is a curve editor for lettering artists, illustrators and animators. Grab a line
      anywhere and it follows the pointer exactly.
    </p>
    <ul>
      <li>Trace images as outlines, colours or lines, and smooth pen strokes</li>
      <li>Combine, offset and letter shapes into a logo</li>
      <li>Bend drawings and pictures along guides, and morph one shape into another</li>
      <li>Make a font from a sheet of handwriting, or a solid from cross sections</li>
    </ul>
  </description>
  <launchable type="desktop-id">app.tawami.Tawami.desktop</launchable>
  <provides>
    <binary>tawami</binary>
    <mediatype>application/x-tawami</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="0.3.0" date="2026-12-25"/>
    <release version="0.2.0" date="2026-12-23"/>
    <release version="0.1.0" date="2026-12-21"/>
  </releases>
</component>
