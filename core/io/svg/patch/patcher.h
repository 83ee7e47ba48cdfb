#pragma once

#include "core/model/document.h"

#include <QStringList>

namespace tawami::svg {

/// The text of an SVG, changed only where `edited` differs from the drawing that was read from it.
/// The result is read back and compared. Throws FormatError if it cannot be made to agree.
QString patched(const QString& original, const Document& edited, QStringList& notices);

} // namespace tawami::svg
