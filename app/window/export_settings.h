#pragma once

#include "app/window/export_subject.h"

namespace tawami {

/// Those of the last export of such a subject, in any document.
ExportSettings recalledSettings(const ExportSubject& subject);
void rememberSettings(const ExportSubject& subject, const ExportSettings& settings);

} // namespace tawami
