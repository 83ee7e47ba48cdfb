#pragma once

#include "core/model/document.h"

#include <QByteArray>

namespace tawami {

/// One page of vectors, at 96 document pixels to the inch. Equal documents give equal bytes.
QByteArray toPdf(const Document& document);

} // namespace tawami
