// The spellings that units are known by: in lower case, and without the accents of Latin-1.
#pragma once

#include <array>
#include <string_view>

#include "units/words.hpp"

namespace ksink::units {

struct Entry {
  Sense sense;
  double value;
  std::string_view spellings;
};

/// Where two entries that both apply share a spelling, the earlier one has it.
inline constexpr auto kLexicon = std::to_array<Entry>({
    {Sense::length, 1,
     "m metre metres meter meters mtr mtrs metro metros metri metern metrow м метр метры метров "
     "米 公尺 メートル 미터"},
    {Sense::length, 1000,
     "km kms kilometre kilometres kilometer kilometers kilometern kilometro kilometros kilometri "
     "chilometri quilometro quilometros kilometrow км километр километры километров 公里 千米 "
     "キロメートル キロ 킬로미터"},
    {Sense::length, 1609.344,
     "mi mile miles milla millas meile meilen miglia milha milhas миль 英里 マイル"},
    {Sense::length, 0.3048, "ft foot feet pie pies pied pieds fuss piedi 英尺 フィート"},
    {Sense::length, 0.9144, "yd yds yard yards"},
    {Sense::length, 0.01, "cm centimetre centimetres centimeter centimeters"},
    {Sense::length, 0.001, "mm millimetre millimetres millimeter millimeters"},
    {Sense::length, 100, "hm hectometre hectometres hectometer hectometers"},
    {Sense::length, 1852, "nmi nm seemeile seemeilen zeemijl 海里"},

    {Sense::time, 1,
     "s sec secs second seconds sek sekunde sekunden sekund seconde secondes seconden secondo "
     "secondi seg segundo segundos saniye detik с сек секунда секунду секунды секунд 秒 秒間 秒钟 "
     "초"},
    {Sense::time, 60,
     "min mins mn minute minutes minuten minuut minuto minutos minuti minut minuta minuty minuter "
     "minutt dk dakika menit мин минута минуту минуты минут хв 分 分間 分钟 分鐘 분"},
    {Sense::time, 3600,
     "h hr hrs hour hours std stunde stunden heure heures hora horas ora ore u uur uren godz "
     "godzina godzinę godziny hod tim timme timmar timer saat jam ч час часа часы часов 時 時間 "
     "时 小时 小時 시 시간"},
    {Sense::time, 86400,
     "d day days tag tage j jour jours dia dias giorno giorni dag dagen сут сутки день дней 日 天 "
     "일"},
    {Sense::time, 0.001, "ms msec millisecond milliseconds"},

    {Sense::scale, 100, "hundred hundreds hundert centaines cientos 百"},
    {Sense::scale, 1e3,
     "k thousand thousands thous thou thsd thsnd ths tsd tausend tausende tausenden mille millier "
     "milliers miles millares milhares mila migliaia duizend duizenden duizendtallen tusen "
     "tusental "
     "tusinde tys tis ribu тыс тысяч тысячи тысячах тис 千 천"},
    {Sense::scale, 1e4, "万 萬 만"},
    {Sense::scale, 1e5, "lakh lakhs"},
    {Sense::scale, 1e6,
     "million millions mio mln millionen millon millones milioni milhoes miljoen млн 百万 百萬"},

    {Sense::people, 0,
     "people beds seats places person persons pers p ppl pax ped peds pedestrian pedestrians "
     "population pop resident "
     "residents inhabitant inhabitants inh evacuee evacuees occupant occupants passenger "
     "passengers "
     "individuals head heads headcount personen einwohner einw ew menschen personne personnes "
     "habitant habitants hab persona personas habitantes persone abitanti pessoa pessoas inwoners "
     "mensen personer osob osoby os kişi orang jiwa чел человек человека людей жителей осіб 人 名 "
     "人数 人口 人次 명 인"},
    {Sense::vehicles, 0,
     "veh vehs vehicle vehicles v car cars auto autos pc pcs pcu pcus pce kfz fz fzg pkw fahrzeug "
     "fahrzeuge vehicule vehicules voiture voitures uvp vehiculo vehiculos coches veic veicoli "
     "veiculo veiculos mvt voertuigen fordon poj arac авт автомобилей 台 辆 輛 車 车 車両 车辆 "
     "台数 台次 辆次 대"},
    {Sense::households, 0,
     "household households hh dwellings homes haushalte menages hogares 世帯 戸 户 가구"},
    {Sense::lane, 0,
     "lane ln spur fahrspur fahrstreifen fs voie carril corsia faixa rijstrook pas şerit "
     "lajur полоса полосу 車線 车道 車道 차로"},

    {Sense::per, 0, "per pro par por je each every за 毎 每 당 あたり 当たり"},
    {Sense::filler, 0,
     "in of x a an and the travel traffic und et в en de di del em im w na al all l la unit units "
     "no number count counts num "
     "anzahl nombre numero einheit 単位 单位 單位 단위"},
    {Sense::remark, 0,
     "n contraflow riders owners users drivers town site est estimate estimates approx approximate "
     "approximately about ca circa total totals census "
     "zensus recensement censo projection forecast actual average avg mean max maximum minimum "
     "peak "
     "usual permanent night nighttime day daytime summer winter season seasonal weekday weekend "
     "base baseline current latest new old raw net gross both sexes ages age year years mid see "
     "note notes source from to at along start next cumulative road route statute survey "
     "international linear direction directions dir way one two forward back design practical "
     "effective nominal free flow lanes optional provisional official if any stand prognose gesamt "
     "insgesamt geschatzt richtung sens sentido estime estimee estimado estimada stima stimata "
     "推計 "
     "推定 概算 合計 合计 估计 方向"},
});

/// What follows one of these is a comment, whatever units it names: "at 100 km/h", "nearest 100 m".
inline constexpr std::string_view kCommentLeads =
    "at from within nearest rounded not without gerundet arrondi arrondie redondeado";

/// Beside a mile, these make it 1,852 m.
inline constexpr std::string_view kNautical =
    "nautical naut sea nautica nauticas nautiche nautique nautiques marina marinas marine "
    "maritimas";

/// Before these, "mil" is a thousand. Elsewhere it may be a million.
inline constexpr std::string_view kAfterMil = "habitantes hab personas pessoas vehiculos veiculos";

struct Abbreviation {
  std::string_view spellings;
  std::string_view meaning;
};

inline constexpr auto kRateAbbreviations = std::to_array<Abbreviation>({
    {"pph pphpd", "people / h"},
    {"ppm", "people / min"},
    {"pps", "people / s"},
    {"ppd", "people / d"},
    {"pphpl pplph", "people / h / lane"},
    {"vph vphpd pcph pcuph", "vehicles / h"},
    {"vpm", "vehicles / min"},
    {"vps", "vehicles / s"},
    {"vpd aadt adt", "vehicles / d"},
    {"vphpl vplph pcphpl pcplph pcuphpl", "vehicles / h / lane"},
    {"ph hourly horaire stundlich", "/ h"},
    {"daily", "/ d"},
    {"pl", "/ lane"},
    // A flow for each metre of width is common, and one for each millisecond is not.
    {"ms", "m / s"},
});

inline constexpr auto kSpeedAbbreviations = std::to_array<Abbreviation>({
    {"kph kmh kmph", "km / h"},
    {"mph", "mi / h"},
    {"mps ms", "m / s"},
    {"fps", "ft / s"},
    {"fpm", "ft / min"},
    {"kn kt kts knot knots", "nmi / h"},
});

}  // namespace ksink::units
