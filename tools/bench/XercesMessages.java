import java.io.*;
import java.nio.file.*;
import java.util.*;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Validator;
import org.apache.xerces.jaxp.validation.XMLSchemaFactory;

/**
 * Prints Xerces-J's nanoseconds for each document, from memory, with one Validator: the best of
 * twenty rounds of 200 ms, of which the first ones warm it up.
 * usage: XercesMessages SCHEMA DOCUMENT...
 */
public class XercesMessages {
  public static void main(String[] args) throws Exception {
    Validator validator = new XMLSchemaFactory().newSchema(new File(args[0])).newValidator();
    Map<String, Double> best = new LinkedHashMap<>();
    for (int round = 0; round < 20; round++)
      for (String file : Arrays.copyOfRange(args, 1, args.length)) {
        byte[] text = Files.readAllBytes(Path.of(file));
        long start = System.nanoTime(), count = 0;
        do {
          validator.validate(new StreamSource(new ByteArrayInputStream(text)));
          count++;
        } while (System.nanoTime() - start < 200_000_000L);
        best.merge(new File(file).getName(), (System.nanoTime() - start) / (double) count, Math::min);
      }
    best.forEach((name, ns) -> System.out.printf(Locale.ROOT, "%s\t%.1f%n", name, ns));
  }
}
