#pragma once

#include "core/model/document.h"

#include <QByteArray>

namespace tawami {

/// The newest version. A document is written as the lowest that holds all of it.
inline constexpr int kFormatVersion = 3;

/// The contents of a .tawami file, one object to a line. Reading it gives an equal document.
/// Throws FormatError for a document that is past the limits of reading.
QByteArray toTawami(const Document& document);

/// Throws FormatError, which names the field at fault.
Document fromTawami(const QByteArray& bytes);

} // namespace tawami
