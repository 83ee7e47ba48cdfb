#pragma once

#include "core/io/json/drawing_json.h"
#include "core/io/json/field.h"
#include "core/model/document.h"

namespace tawami::json {

/// An object's `type` and the fields of that type.
QJsonObject shapeToJson(const Shape& shape, Writing& writing);
Shape readShape(const Field& object, const Reading& reading);

QJsonArray contoursToJson(const Path& path);
Path readContours(const Field& field);

QJsonObject morphToJson(const Morph& morph, Writing& writing);
Morph readMorph(const Field& field, Reading& reading);

QJsonObject textToJson(const Text& text);
Text readText(const Field& field);

QJsonObject liveShapeToJson(const LiveShape& shape);
LiveShape readLiveShape(const Field& field);

void addSymmetry(const Shared<Symmetry>& symmetry, QJsonObject& json, Writing& writing);
Shared<Symmetry> readSymmetry(const Field& owner, const Reading& reading);

QJsonObject glyphToJson(const Glyph& glyph, Writing& writing);
Glyph readGlyph(const Field& field);

QJsonObject fontToJson(const FontSettings& font, Writing& writing);
FontSettings readFont(const Field& field);

/// There must be one.
QJsonObject solidToJson(const SolidModel& solid);
SolidModel readSolid(const Field& field);

QJsonObject warpToJson(const Warp& warp, Writing& writing);
Warp readWarp(const Field& field);

Colour readColour(const Field& field);

QJsonObject styleToJson(const Style& style, Writing& writing);
/// `nodes` is about how many markers the style would put on its object.
Style readStyle(const Field& field, std::size_t nodes, Reading& reading);

void addSource(const Source& source, QJsonObject& object, Writing& writing);
Source readSource(const Field& object);

QJsonObject objectToJson(const Object& object, Writing& writing);
Object readObject(const Field& field, Reading& reading);

} // namespace tawami::json
