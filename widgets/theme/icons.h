#pragma once

#include <QIcon>

namespace tawami {

/// One of resources/icons, drawn at any size in the current palette's text colour. Null if there
/// is no icon of that name.
QIcon themedIcon(const QString& name);

} // namespace tawami
