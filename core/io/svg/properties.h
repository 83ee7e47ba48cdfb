#pragma once

#include "core/io/css/syntax.h"

#include <functional>

namespace tawami::svg {

struct Property {
    bool isInherited = false;
    /// It matters only where there is text.
    bool isForText = false;
    /// Whether a value is one that we can read and honour, or one that changes nothing.
    std::function<bool(const QString&)> accepts;
};

/// Null for a property that we never heard of. One that cannot change a still picture accepts every
/// value, and one that we do not honour accepts only those that do nothing.
const Property* findProperty(const QString& name);

/// Whether an attribute of this name is read as a property. Unknown ones are, if they look like
/// one.
bool isPresentationAttribute(const QString& name);

/// The declarations that a shorthand stands for, or else the declaration itself.
std::vector<css::Declaration> longhandsOf(const css::Declaration& declaration);

bool isSupported(const css::Declaration& declaration);

/// In pixels; nothing unless `value` is a font size.
std::optional<double> fontSizeOf(const QString& value, double parentSize, double rootSize);

} // namespace tawami::svg
