#pragma once

#include "core/geometry/path.h"

#include <QString>

namespace tawami::svg {

/// Data for `path`, in which the commands of `old` stay as they are written wherever they still
/// hold. New ones follow its habits, and have these decimals.
QString patchedPathData(const QString& old, const Path& path, int decimals);

} // namespace tawami::svg
