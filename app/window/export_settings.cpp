#include "app/window/export_settings.h"

#include "core/io/css/colours.h"

#include <QSettings>

namespace tawami {

ExportSettings recalledSettings(const ExportSubject& subject) {
    const QVariantMap saved = QSettings().value("export/" + subject.id).toMap();
    const auto wholeNumber = [&](const char* key, int least, int most) {
        return saved.contains(key) ? std::optional(std::clamp(saved[key].toInt(), least, most))
                                   : std::nullopt;
    };
    const QString extension = saved["extension"].toString();
    return {.extension = namesFormatFor("name." + extension, subject.holds)
                             ? extension
                             : subject.formats().front().extensions[0],
            .scale = saved["scale"].toDouble() > 0 ? saved["scale"].toDouble() : 1,
            .size = wholeNumber("size", 1, ExportOptions::kLargest),
            .background = css::parseColour(saved["background"].toString()),
            .decimals = wholeNumber("decimals", 0, ExportOptions::kMostDecimals),
            .isCropped = saved.value("cropped", true).toBool()};
}

void rememberSettings(const ExportSubject& subject, const ExportSettings& settings) {
    QVariantMap saved{{"extension", settings.extension},
                      {"scale", settings.scale},
                      {"cropped", settings.isCropped}};
    if (settings.size)
        saved["size"] = *settings.size;
    if (settings.background)
        saved["background"] = css::hexOf(*settings.background);
    if (settings.decimals)
        saved["decimals"] = *settings.decimals;
    QSettings().setValue("export/" + subject.id, saved);
}

} // namespace tawami
