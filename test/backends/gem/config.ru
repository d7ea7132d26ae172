# An app that uses the installed gem, with Devise.
require "securerandom"
require "tempfile"
require "rails"
require "action_controller/railtie"
require "active_record/railtie"
require "active_job/railtie"
require "action_mailer/railtie"
require "cancancan"
require "devise"
require "pundit"
require "rack/attack"
require "rotp"
require "sidekiq"
require "validated_form"

DATABASE = Tempfile.new("gem-test")
ENV["DATABASE_URL"] = "sqlite3:#{DATABASE.path}?timeout=2000"

class App < Rails::Application
  config.load_defaults 6.1
  config.root = __dir__
  config.eager_load = false
  config.logger = Logger.new($stderr)
  config.log_level = :error
  config.secret_key_base = SecureRandom.hex(32)
  config.i18n.available_locales = %w[en pt zh-HK fi]
  config.cache_store = :memory_store
  config.active_job.queue_adapter = :inline
  config.action_mailer.delivery_method = :test
  config.validated_form.client = ->(request) { request.params[:client] }
  config.paths["app/views"] = [__dir__]
  config.paths["config/routes.rb"] = "routes.rb"
  config.to_prepare { %w[models controllers real_app].each { |file| require_relative file } }
end
Devise.setup do |config|
  require "devise/orm/active_record"
  config.stretches = 1
  config.secret_key = SecureRandom.hex(32)
end

App.initialize!
run App
