#pragma once

#include "core/io/json/field.h"
#include "core/model/document.h"

namespace tawami::json {

/// An object's `type` and the fields of that type.
QJsonObject shapeToJson(const Shape& shape);
Shape readShape(const Field& object);

QJsonArray contoursToJson(const Path& path);
Path readContours(const Field& field);

QJsonObject morphToJson(const Morph& morph);
Morph readMorph(const Field& field);

QJsonObject glyphToJson(const Glyph& glyph);
Glyph readGlyph(const Field& field);

QJsonObject fontToJson(const FontSettings& font);
FontSettings readFont(const Field& field);

/// There must be one.
QJsonObject solidToJson(const SolidModel& solid);
SolidModel readSolid(const Field& field);

QJsonObject warpToJson(const Warp& warp);
Warp readWarp(const Field& field);

QString colourToJson(Colour colour);
Colour readColour(const Field& field);

QJsonObject styleToJson(const Style& style);
Style readStyle(const Field& field);

void addSource(const Source& source, QJsonObject& object);
Source readSource(const Field& object);

QJsonObject objectToJson(const Object& object);
Object readObject(const Field& field);

} // namespace tawami::json
