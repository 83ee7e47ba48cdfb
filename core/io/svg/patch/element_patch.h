#pragma once

#include "core/io/svg/patch/source_text.h"
#include "core/io/svg/source.h"
#include "core/model/object.h"

namespace tawami::svg {

// Small changes to one element's text. `element` is what that text reads as.

/// How many decimals the file gives its coordinates.
int usualDecimalsIn(const Element& root);

/// Makes it draw the object's outline, which is in its user space. It stays the kind of element
/// that it is if it can.
void setGeometry(SourceNode& node, const Element& element, const Object& object, int decimals);

/// Puts a map in front of its transform, and returns that map as it is after rounding.
Affine prependTransform(SourceNode& node, const Affine& map, int decimals);

/// Whether it has the property in an attribute or in its `style`.
bool declares(const SourceNode& node, const QString& property);

/// Sets a property where it takes effect, beside the rules of the source's style sheets.
void setProperty(SourceNode& node, const Element& element, Source& source, const QString& property,
                 const QString& value);

/// The same for a property that is not inherited, and now has its `initial` value.
void resetProperty(SourceNode& node, const Element& element, Source& source,
                   const QString& property, const QString& initial);

} // namespace tawami::svg
