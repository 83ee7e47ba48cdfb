#pragma once

#include "core/model/document.h"

#include <QByteArray>

namespace tawami {

/// The version that is written, and the newest that can be read.
inline constexpr int kFormatVersion = 1;

/// The contents of a .tawami file, one object to a line. Reading it gives an equal document.
QByteArray toTawami(const Document& document);

/// Throws FormatError, which names the field at fault.
Document fromTawami(const QByteArray& bytes);

} // namespace tawami
