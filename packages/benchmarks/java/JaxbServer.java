import java.io.*;
import java.nio.file.*;
import javax.xml.XMLConstants;
import javax.xml.bind.*;
import javax.xml.validation.*;
import orders.Orders;

/** Times the JAXB RI with a schema, once for each line on standard input. Arguments: job, schema, document. */
public class JaxbServer {
  public static void main(String[] args) throws Exception {
    Schema schema = SchemaFactory.newInstance(XMLConstants.W3C_XML_SCHEMA_NS_URI).newSchema(new File(args[1]));
    byte[] document = Files.readAllBytes(Path.of(args[2]));
    JAXBContext context = JAXBContext.newInstance(Orders.class);
    Unmarshaller unmarshaller = context.createUnmarshaller();
    Marshaller marshaller = context.createMarshaller();
    unmarshaller.setSchema(schema);
    marshaller.setSchema(schema);
    Orders orders = (Orders) unmarshaller.unmarshal(new ByteArrayInputStream(document));
    int expected = countOrders(new String(document, "UTF-8"));

    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in));
    while (requests.readLine() != null) {
      ByteArrayOutputStream output = new ByteArrayOutputStream();
      long started = System.nanoTime();
      if (args[0].equals("marshal")) marshaller.marshal(orders, output);
      else orders = (Orders) unmarshaller.unmarshal(new ByteArrayInputStream(document));
      long elapsed = System.nanoTime() - started;
      int found = output.size() > 0 ? countOrders(output.toString("UTF-8")) : orders.getOrder().size();
      if (found != expected) throw new AssertionError(found + " orders, not " + expected);
      System.out.println(elapsed / 1e6);
    }
  }

  private static int countOrders(String xml) {
    return xml.split("<order ").length - 1;
  }
}
