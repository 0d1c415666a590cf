String mode;
String[] words;
final StringJoiner raws = new StringJoiner(",", "{", "}");
final StringJoiner physicals = new StringJoiner(",", "{", "}");

boolean isAbout(String name, String id) {
    return words[0].equals(mode.equals("encode") ? name : id);
}

byte[] payload() {
    return HexFormat.of().parseHex(words[words.length - 1]);
}

double valueOf(String name, double start) {
    for (String word : words) {
        if (word.startsWith(name + "=")) return Double.parseDouble(word.substring(name.length() + 1));
    }
    return start;
}

String frameText(String id, byte[] data) {
    return id + (data.length > 8 ? "##0" : "#") + HexFormat.of().withUpperCase().formatHex(data);
}

void addIf(boolean isPresent, String name, Object raw, double physical) {
    if (!isPresent) return;
    raws.add("\"" + name + "\":" + raw);
    physicals.add("\"" + name + "\":" + physical);
}

String json(String name) {
    return "{\"frame\":\"" + name + "\",\"raw\":" + raws + ",\"physical\":" + physicals + "}";
}

public static void main(String[] args) {
    for (Scanner lines = new Scanner(System.in); lines.hasNextLine(); ) {
        Harness request = new Harness();
        request.mode = args[0];
        request.words = lines.nextLine().split("##.|#| ", -1);
        try {
            System.out.println(request.answer());
        } catch (IllegalArgumentException error) {
            System.out.println("{\"error\":\"" + error.getMessage().replace('"', '\'') + "\"}");
        }
    }
}
