#include "widgets/style/theme.h"

#include "widgets/style/flat_style.h"

#include <QApplication>
#include <QToolTip>
#include <map>

namespace riffle {
namespace {

const Theme kLight{
    .mode = ThemeMode::Light,
    .window = 0xeef1f5,
    .card = 0xffffff,
    .border = 0xd5dbe3,
    .grid = 0xe6eaef,
    .text = 0x1c2430,
    .muted = 0x626d7c,
    .stage = 0xf7f9fc,
    .land = 0xe4e8ee,
    .dot = 0x27384d,
    .warning = 0xb07400,
    .error = 0xc23b22,
    .success = 0x00805d,
    .series = {0x0072b2, 0xd98e00, 0xc4639b, 0x009e73, 0xd55e00, 0x3fa4dd, 0x7f7210},
};

const Theme kDark{
    .mode = ThemeMode::Dark,
    .window = 0x11151b,
    .card = 0x1b212a,
    .border = 0x343e4b,
    .grid = 0x29313c,
    .text = 0xe6ebf2,
    .muted = 0x98a4b4,
    .stage = 0x151a22,
    .land = 0x252d38,
    .dot = 0xd3deeb,
    .warning = 0xf0b63c,
    .error = 0xff8068,
    .success = 0x2cc59b,
    .series = {0x56b4e9, 0xf0ad1f, 0xe08dbb, 0x2cc59b, 0xf47b32, 0x8a9bff, 0xf0e442},
};

const Theme* currentTheme = &kLight;

/// The size in pixels, and whether it is bold.
std::pair<int, bool> typeOf(TextStyle style) {
    switch (style) {
    case TextStyle::Body: break;
    case TextStyle::Heading: return {13, true};
    case TextStyle::Caption: return {12, false};
    case TextStyle::Small: return {11, false};
    case TextStyle::SmallBold: return {11, true};
    case TextStyle::Prose: return {14, false};
    case TextStyle::ProseBold: return {14, true};
    case TextStyle::Lead: return {16, false};
    case TextStyle::Figure: return {25, true};
    case TextStyle::Title: return {19, true};
    case TextStyle::Display: return {34, true};
    }
    return {13, false};
}

QPalette paletteOf(const Theme& colors) {
    QPalette palette(colors.card, colors.window);
    for (const auto role :
         {QPalette::Base, QPalette::Button, QPalette::ToolTipBase, QPalette::HighlightedText})
        palette.setColor(role, colors.card);
    for (const auto role :
         {QPalette::Text, QPalette::WindowText, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, colors.text);
        palette.setColor(QPalette::Disabled, role, mixed(colors.muted, colors.card, 0.35));
    }
    palette.setColor(QPalette::AlternateBase, colors.stage);
    palette.setColor(QPalette::PlaceholderText, colors.muted);
    palette.setColor(QPalette::Highlight, colors.accent());
    palette.setColor(QPalette::Link, colors.accent());
    return palette;
}

} // namespace

QColor Theme::classColor(std::size_t index) const {
    constexpr std::array<QRgb, 2> more{0x8d5fd3, 0x9c6644};
    if (index < series.size()) return series[index];
    return index - series.size() < more.size() ? QColor(more[index - series.size()]) : text;
}

const Theme& theme() {
    return *currentTheme;
}

void applyTheme(ThemeMode mode) {
    desktopThemeMode(); // while the palette is still the desktop's
    currentTheme = mode == ThemeMode::Dark ? &kDark : &kLight;
    if (!dynamic_cast<FlatStyle*>(QApplication::style())) {
        QApplication::setStyle(new FlatStyle);
        QApplication::setFont(fontFor(TextStyle::Body));
    }
    QApplication::setPalette(paletteOf(theme()));
    QToolTip::setPalette(paletteOf(theme()));
}

ThemeMode desktopThemeMode() {
    static const bool dark = QApplication::palette().window().color().lightness() < 128;
    return dark ? ThemeMode::Dark : ThemeMode::Light;
}

QFont fontFor(TextStyle style) {
    // Copies share the search for the font's engine.
    thread_local std::map<TextStyle, QFont> fonts;
    const auto [place, isNew] = fonts.try_emplace(style);
    QFont& font = place->second;
    if (!isNew) return font;
    font.setFamilies({"Inter", "Segoe UI", "Helvetica Neue", "Noto Sans", "DejaVu Sans"});
    const auto [pixels, bold] = typeOf(style);
    font.setPixelSize(pixels);
    font.setWeight(bold ? QFont::DemiBold : QFont::Normal);
    font.setStyleStrategy(QFont::NoSubpixelAntialias);
    return font;
}

QColor withAlpha(QColor color, double alpha) {
    color.setAlphaF(static_cast<float>(std::clamp(alpha, 0.0, 1.0)));
    return color;
}

QColor mixed(const QColor& from, const QColor& to, double share) {
    const auto between = [&](int a, int b) { return qRound(a + share * (b - a)); };
    return {between(from.red(), to.red()), between(from.green(), to.green()),
            between(from.blue(), to.blue())};
}

} // namespace riffle
